package org.belfry.service.delivery;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.AttemptOutcome.Verdict;
import org.belfry.service.delivery.sender.ParsedNotification;
import org.belfry.service.platform.database.LocalDatabase;
import org.belfry.service.platform.text.Ids;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A test of nodes on one PostgreSQL. A notification is written {@code a2}, for revision 2 of the event {@code a}. */
abstract class OnNodes {
    static final AttemptOutcome OK = AttemptOutcome.of(Verdict.DELIVERED, null);
    static final AttemptOutcome DOWN = AttemptOutcome.failed("down \0");

    final LocalDatabase database = new LocalDatabase();
    final String owner = Ids.random(4);
    final List<Node> nodes = new ArrayList<>();
    final List<String> tried = new CopyOnWriteArrayList<>();
    final CompletableFuture<AttemptOutcome> slowReply = new CompletableFuture<>();
    volatile Function<ParsedNotification, AttemptOutcome> receiver = parsed -> OK;
    Node node;

    @BeforeEach
    void start() {
        database.update("insert into belfry_owner (key, created_at) values (?, now())", owner);
        database.update("insert into belfry_event_group (owner, name, view) values (?, 'all', '')", owner);
        node = startNode();
    }

    @AfterEach
    void stop() {
        slowReply.complete(OK);
        database.update("delete from belfry_subscription where owner = ?", owner);
        nodes.forEach(Node::close);
    }

    Node startNode() {
        nodes.add(new Node((parsed, lease) -> {
            Function<ParsedNotification, AttemptOutcome> present = receiver;
            tried.add(parsed.id());
            return present.apply(parsed);
        }));
        return nodes.get(nodes.size() - 1);
    }

    long subscribe(String name, String target) {
        return database.number("""
                insert into belfry_subscription (owner, name, group_name, enabled, backfill, target_type, target, view,
                                          started_after, epoch, rules_version)
                values (?, ?, 'all', true, false, 'webhook', ?, '', 0, 0, 0) returning id""", owner, name, target.replace('`', '"'));
    }

    static String message(String... notifications) {
        return Stream.of(notifications)
                .map(id -> """
                        {"id": "%s", "type": "UPDATE", "event": {"id": "}]"}, "globalInstanceId": "%s", "revision": %s}""".formatted(id, id.substring(0, id.length() - 1), id.charAt(id.length() - 1)))
                .collect(Collectors.joining(",", "[", "]"));
    }

    static String[] events(int count) {
        return IntStream.range(0, count).mapToObj(i -> "e" + i + "-1").toArray(String[]::new);
    }

    static String keyed(String key, String... notifications) {
        return message(notifications).replace("\"type\"", "\"orderingKey\": \"" + key + "\", \"type\"");
    }

    List<Delivery> list(DeliveryState state) {
        return node.history
                .list(owner, "hook", new DeliveryHistory.Filter(state, false, null, 1000))
                .items();
    }

    List<String> ids(DeliveryState state) {
        return list(state).stream().map(Delivery::id).toList();
    }

    static void eventually(Runnable assertion) {
        await().pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofSeconds(30))
                .untilAsserted(assertion::run);
    }
}
