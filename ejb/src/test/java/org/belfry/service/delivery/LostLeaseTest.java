package org.belfry.service.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.AttemptOutcome.Verdict;
import org.belfry.service.delivery.sender.LeaseCheck;
import org.belfry.service.delivery.sender.ParsedNotification;
import org.belfry.service.platform.database.LocalDatabase;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.platform.text.Ids;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.RelayCursors;
import org.belfry.service.routing.journal.View;
import org.belfry.service.routing.subscription.Subscriptions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An event is created and removed, while the first attempt at its CREATE is held up. */
class LostLeaseTest {
    private static final AttemptOutcome OK = AttemptOutcome.of(Verdict.DELIVERED, null);

    private final LocalDatabase database = new LocalDatabase();
    private final String owner = Ids.random(4);
    private final View view = View.of("all", null, null);
    private final List<Node> nodes = new ArrayList<>();
    private final List<ParsedNotification> received = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Boolean> reached = new CompletableFuture<>();
    private final CompletableFuture<Boolean> resumed = new CompletableFuture<>();
    private long subscription;

    @BeforeEach
    void createAndRemoveAnEvent() {
        database.update("insert into belfry_owner (key, created_at) values (?, now())", owner);
        database.update("insert into belfry_event_group (owner, name, view) values (?, 'all', '')", owner);
        subscription = database.number("""
                insert into belfry_subscription (owner, name, group_name, enabled, backfill, target_type, target, view,
                                                 started_after, epoch, rules_version)
                values (?, 'hook', 'all', true, false, 'webhook', '{"retries": ["PT0S"]}', ?, 0, 0, 0)
                returning id""", owner, Documents.write(view));
        database.update("""
                insert into belfry_journal (owner, position, event_id, revision, changed_at, before, after)
                values (?, 1, 'a', 1, now(), null, '{}'), (?, 2, 'a', 2, now(), '{}', null)""", owner, owner);
    }

    @AfterEach
    void stop() {
        resumed.complete(true);
        database.update("delete from belfry_subscription where owner = ?", owner);
        nodes.forEach(Node::close);
    }

    @Test
    void aNodeThatWakesAfterItsDeadlineSendsNothing() {
        CompletableFuture<AttemptOutcome> outcome = new CompletableFuture<>();
        Node paused = start((notification, lease) -> {
            if (outcome.isDone()) {
                return send(notification, lease);
            }
            holdUp();
            outcome.complete(send(notification, lease));
            return outcome.join();
        });
        letAnotherNodeTakeOver(paused);

        // It has no database yet, so only its clock can tell it.
        paused.skipAhead(DeliveryLeases.TERM);
        resumed.complete(true);
        assertThat(outcome.join().error()).contains("lease");
        assertThat(types()).containsOnlyOnce("CREATE");
        paused.database.setReachable(true);
    }

    @Test
    void aRequestThatWasPastTheCheckIsFollowedByTheLatestNotification() {
        Node paused = start((notification, lease) -> {
            holdUp();
            received.add(notification);
            return OK;
        });
        letAnotherNodeTakeOver(paused);

        resumed.complete(true);
        paused.database.setReachable(true);
        eventually(() -> assertThat(types()).containsExactly("CREATE", "REMOVE", "CREATE", "REMOVE"));
        assertThat(received.get(3)).isEqualTo(received.get(1));
    }

    @Test
    void aHolderStopsWhenTheDatabaseIsSetBackToBeforeItsLastRenewal() {
        DeliveryLeases leases = new DeliveryLeases();
        leases.database = database;
        SubscriptionTargets targets = new SubscriptionTargets();
        targets.database = database;
        SubscriptionTarget target = targets.require(owner, "hook");
        database.update("insert into belfry_delivery_queue (subscription_id) values (?)", subscription);
        var first = leases.take(target, "holder", null, Instant.now()).orElseThrow();
        var second = leases.take(target, "holder", first, Instant.now()).orElseThrow();

        database.update(
                "update belfry_delivery_queue set held_until = ? where subscription_id = ?",
                first.heldUntil(),
                subscription);

        assertThat(leases.take(target, "holder", second, Instant.now())).isEmpty();
    }

    @Test
    void anAttemptThatTimedOutIsFollowedByTheLatestNotification() {
        Node node = start((notification, lease) ->
                reached.complete(true) ? AttemptOutcome.unanswered("no answer") : send(notification, lease));
        enqueue(node);
        eventually(() -> assertThat(node.deliveries.tallies(owner))
                .extracting(Deliveries.Tally::delivered)
                .containsExactly(2L));

        node.skipAhead(Duration.ofMinutes(1));
        eventually(() -> assertThat(types()).containsExactly("CREATE", "REMOVE", "REMOVE"));
        assertThat(database.number("select count(*) from belfry_late_attempt where subscription_id = ?", subscription))
                .isZero();
    }

    @Test
    void theLeaseIsRenewedWhileDisablingWaitsForARuleChange() {
        Node node = start((notification, lease) -> {
            received.add(notification);
            return AttemptOutcome.of(Verdict.GONE, "gone");
        });
        node.scheduler.subscriptions = new Subscriptions() {
            @Override
            public void disable(String owner, String name, String reason) {
                holdUp();
            }
        };
        enqueue(node);
        reached.join();
        String expiry =
                "select (extract(epoch from held_until) * 1000)::bigint from belfry_delivery_queue where subscription_id = ?";

        for (int renewal = 0; renewal < 2; renewal++) {
            long before = database.number(expiry, subscription);
            eventually(() -> {
                node.scheduler.wake(subscription);
                assertThat(database.number(expiry, subscription)).isGreaterThan(before);
            });
        }
        assertThat(types()).containsExactly("CREATE");
    }

    private void letAnotherNodeTakeOver(Node paused) {
        enqueue(paused);
        reached.join();
        paused.database.setReachable(false);
        database.update("update belfry_delivery_queue set held_until = now() where subscription_id = ?", subscription);
        start(this::send);
        eventually(() -> assertThat(types()).containsExactly("CREATE", "REMOVE"));
    }

    private void enqueue(Node node) {
        new Journal(database, new RelayCursors(database))
                .ofEvent(owner, "a")
                .forEach(entry -> node.receive(
                        subscription,
                        0,
                        view.notificationOf(entry).orElseThrow().toJson(true)));
    }

    private void holdUp() {
        reached.complete(true);
        resumed.join();
    }

    private AttemptOutcome send(ParsedNotification notification, LeaseCheck lease) {
        try {
            lease.requireHeld();
            received.add(notification);
            return OK;
        } catch (IOException e) {
            return AttemptOutcome.failed(e.getMessage());
        }
    }

    private Node start(BiFunction<ParsedNotification, LeaseCheck, AttemptOutcome> sender) {
        nodes.add(new Node(sender));
        return nodes.get(nodes.size() - 1);
    }

    private List<String> types() {
        return received.stream().map(ParsedNotification::type).toList();
    }

    private static void eventually(Runnable assertion) {
        await().pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofSeconds(30))
                .untilAsserted(assertion::run);
    }
}
