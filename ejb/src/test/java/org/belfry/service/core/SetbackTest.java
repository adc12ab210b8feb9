package org.belfry.service.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.belfry.service.platform.database.LocalDatabase;
import org.belfry.service.platform.database.ScratchDatabase;
import org.belfry.service.routing.feed.FeedReader;
import org.belfry.service.routing.feed.Feeds;
import org.junit.jupiter.api.Test;

/** The database is restored from a backup, while the broker and the consumers keep what they had. */
class SetbackTest extends OnCore {
    private final ScratchDatabase scratch = ScratchDatabase.migrated();

    @Override
    CoreNode newNode() {
        return new CoreNode(new LocalDatabase(scratch), broker, owner);
    }

    @Test
    void whatIsCommittedAfterwardsArrivesWithNewIdsAndAGreaterOrder() {
        Runnable restore = scratch.backUp();
        publish("e", 10);
        restore.run();

        node = newNode();
        publish("e", 15);

        assertThat(received("severe"))
                .hasSize(25)
                .extracting(one -> one.get("id").asText())
                .doesNotHaveDuplicates();
        assertThat(received("severe").stream()
                        .map(one -> one.get("order").asText())
                        .toList())
                .isSorted();
    }

    @Test
    void aCursorFromTheLostTimeIsGoneAndAnOlderOneStillServes() {
        publish("kept", 2);
        String older = node.feeds.open(owner, "severe", null, Feeds.NOW).cursor();
        Runnable restore = scratch.backUp();
        publish("lost", 3);
        FeedReader open = node.feeds.open(owner, "severe", null, Feeds.NOW);
        restore.run();

        for (int published : new int[] {0, 3, 5}) {
            publish("new", published);
            assertThatThrownBy(() -> node.feeds.open(owner, "severe", null, open.cursor()))
                    .hasMessageContaining("set back");
            assertThatThrownBy(() -> open.next(10)).hasMessageContaining("set back");
        }
        assertThat(node.feeds.open(owner, "severe", null, older).next(10)).hasSize(5);
    }

    @Test
    void aRunningNodeForgetsTheRulesOfTheLostTime() {
        Runnable restore = scratch.backUp();
        node.reselect("severe", "@severity > 99");
        node.reconciler.change(owner, change -> node.database.update("update belfry_subscription set enabled = false"));
        node.relay();
        assertThat(broker.started).containsEntry("severe", false);
        restore.run();

        node.subscribe("later", "@severity >= 50");
        node.subscribe("latest", "@severity >= 50");
        publish("e", 1);

        assertThat(broker.started).containsEntry("severe", true);
        assertThat(heard("severe")).containsExactly("CREATE e0 1").isEqualTo(heard("latest"));
    }

    @Test
    void itIsAnnouncedOnceByANodeThatSawTheLostTimeOrByOneThatStartsLater() {
        publish("kept", 1);
        assertThat(node.detector.check()).isEmpty();
        Runnable restore = scratch.backUp();
        publish("lost", 2);
        assertThat(node.detector.check()).isEmpty();
        CoreNode witness = node;
        restore.run();
        node = newNode();
        publish("new", 3);

        assertThat(node.detector.check()).hasSize(1);
        assertThat(witness.detector.check()).hasSize(1);
        assertThat(witness.detector.check()).isEmpty();
        node.relay();

        List<JsonNode> announcements = received("severe").stream()
                .filter(one -> one.at("/event/extensionName").asText().equals("belfry.database.setback"))
                .toList();
        assertThat(announcements).hasSize(1);
        assertThat(announcements.get(0).at("/event/data/order").asText())
                .isGreaterThan(received("severe").get(5).get("order").asText())
                .isLessThan(announcements.get(0).get("order").asText());
    }

    @Test
    void pruningIsNoSetback() {
        publish("old", 2);
        node.detector.check();
        publish("new", 2);
        node.journal.prune(owner, Instant.now().plusSeconds(60), 100);

        assertThat(newNode().detector.check()).isEmpty();
        assertThat(node.detector.check()).isEmpty();
    }

    @Test
    void stampsRiseAboveThoseSeenEvenIfTheNewDatabasesClockIsBehind() {
        Runnable restore = scratch.backUp();
        node.database.update("update belfry_journal_head set head_stamp = belfry_next_stamp(0) + 3600000000");
        publish("e", 1);
        restore.run();

        publish("e", 1);

        assertThat(received("severe").get(1).get("order").asText())
                .isGreaterThan(received("severe").get(0).get("order").asText());
    }

    private void publish(String prefix, int count) {
        IntStream.range(0, count).forEach(number -> node.publish(prefix + number, 50));
        node.relay();
    }
}
