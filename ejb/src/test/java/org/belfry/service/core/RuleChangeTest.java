package org.belfry.service.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import org.belfry.service.platform.database.OpenTransaction;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.routing.feed.FeedReader;
import org.belfry.service.routing.feed.Feeds;
import org.belfry.service.routing.journal.View;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RuleChangeTest extends OnCore {
    @Test
    void aSelectorChangeComesAfterWhatWasCommittedBeforeIt() {
        node.publish("leaves", 50);
        node.publish("stays", 70);
        node.publish("outside", 10);

        node.reselect("severe", "@severity >= 70");
        node.relay();

        assertThat(heard("severe")).containsExactly("CREATE leaves 1", "CREATE stays 1", "REMOVE leaves 1");
    }

    @Test
    void changesThatReachTheOutboxDuringTheComparisonCountAsAfterIt() {
        List.of("raised", "removed", "lowered").forEach(id -> node.publish(id, 60));
        node.relay();
        View port = portView();

        node.reconciler.change(owner, change -> {
            OpenTransaction.inBackground(() -> {
                        node.update("raised", 70);
                        node.remove("removed");
                        node.update("lowered", 10);
                        node.publish("new", 60);
                    })
                    .join();
            node.database.update(
                    "update belfry_subscription set view = ? where owner = ?",
                    Documents.write(change.reselect(port, "severe", "@severity >= 70", null)),
                    owner);
        });
        node.relay();

        assertThat(heard("severe").subList(3, 7))
                .containsExactly("REMOVE lowered 1", "REMOVE raised 1", "REMOVE removed 1", "CREATE raised 2");
        assertThat(apply(Map.of(), received("severe"))).isEqualTo(Map.of("raised", 2L));
    }

    @Test
    void aReaderWhoTakesACursorAndQueriesDuringASelectorChangeEndsWithTheGroup() {
        node.publish("old", 60);
        FeedReader feed = node.feeds.open(owner, "severe", null, Feeds.NOW);
        OpenTransaction change = new OpenTransaction(node.database, () -> node.reselect("severe", "@severity >= 70"));
        assertThat(node.query("severe")).as("A page that is safe does not wait").containsOnlyKeys("old");
        node.publish("meanwhile", 60);

        AtomicReference<Map<String, Long>> queried = new AtomicReference<>();
        Thread reader = new Thread(() -> queried.set(node.query("severe")));
        reader.start();
        await().until(() -> !reader.isAlive() || reader.getState() == Thread.State.TIMED_WAITING);
        change.commit();
        await().until(() -> !reader.isAlive());
        node.relay();

        assertThat(apply(queried.get(), parsed(feed.next(100)))).isEmpty();
    }

    @Test
    void orderRisesAcrossASelectorChangeAndAReusedId() {
        node.publish("a", 50);
        node.reselect("severe", "@severity >= 70");
        node.reselect("severe", "@severity >= 50");
        node.remove("a");
        node.publish("a", 50);
        node.relay();

        assertThat(heard("severe"))
                .containsExactly("CREATE a 1", "REMOVE a 1", "CREATE a 1", "REMOVE a 2", "CREATE a 1");
        assertThat(received("severe").stream()
                        .map(one -> one.get("order").asText())
                        .toList())
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aPortAndAFeedEndWithWhatTheQueryReturnsWhateverTheOrderOfSteps(long seed) {
        Random random = new Random(seed);
        CoreNode[] nodes = {node, newNode()};
        FeedReader feed = node.feeds.open(owner, "severe", null, Feeds.NOW);
        List<JsonNode> followed = new ArrayList<>();
        for (int step = 0; step < 150; step++) {
            CoreNode at = nodes[random.nextInt(2)];
            String id = "e" + random.nextInt(8);
            int severity = 10 * random.nextInt(8);
            switch (random.nextInt(9)) {
                case 0, 1, 2 ->
                    at.queries
                            .get(owner, id)
                            .ifPresentOrElse(event -> at.update(id, severity), () -> at.publish(id, severity));
                case 3 -> at.remove(id);
                case 4 -> at.reselect("severe", "@severity >= " + severity);
                case 5 -> at.sequencer.advance(owner);
                case 6 -> at.dispatcher.dispatch(owner);
                case 7 -> followed.addAll(parsed(feed.next(5)));
                default -> {
                    if (broker.room.remove(address("severe")) == null) {
                        broker.room.put(address("severe"), (long) random.nextInt(2));
                    }
                }
            }
        }
        broker.room.clear();
        node.reselect("severe", "@severity >= 10");
        node.relay();
        followed.addAll(parsed(feed.next(10_000)));

        assertThat(node.query("severe"))
                .isNotEmpty()
                .isEqualTo(apply(Map.of(), received("severe")))
                .isEqualTo(apply(Map.of(), followed));
    }

    private View portView() {
        return node.database
                .first(
                        "select view from belfry_subscription where owner = ?",
                        row -> Documents.read(row.getString(1), View.class),
                        owner)
                .orElseThrow();
    }
}
