package org.belfry.service.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.platform.database.OpenTransaction;
import org.belfry.service.routing.journal.Entry;
import org.belfry.service.routing.journal.Notification;
import org.junit.jupiter.api.Test;

class RelayTest extends OnCore {
    private static final Runnable FAIL = () -> {
        throw new BelfryException(Reason.UNAVAILABLE, "The broker is away");
    };

    @Test
    void aChangeThatCommitsLateIsNotOvertakenByTheCursorAndHoldsUpNoOther() {
        OpenTransaction slow = new OpenTransaction(node.database, () -> node.publish("first", 50));
        node.publish("second", 50);
        node.relay();
        assertThat(heard("severe")).containsExactly("CREATE second 1");

        slow.commit();
        node.relay();

        assertThat(heard("severe")).containsExactly("CREATE second 1", "CREATE first 1");
        assertThat(node.journal.read(owner, 0, 9)).extracting(Entry::position).containsExactly(1L, 2L);
    }

    @Test
    void aChangeThatRollsBackIsNeverSeen() {
        OpenTransaction doomed = new OpenTransaction(node.database, () -> node.publish("doomed", 50));
        node.relay();
        doomed.rollBack();
        node.relay();

        assertThat(heard("severe")).isEmpty();
        assertThat(node.query("severe")).isEmpty();
    }

    @Test
    void aSendThatFailsLeavesTheCursorAndIsMadeAgain() {
        node.publish("a", 50);
        broker.beforeSend = FAIL;
        assertThatThrownBy(node::relay).hasMessageContaining("away");
        assertThat(node.journal.extent(owner).sent()).isZero();

        broker.beforeSend = () -> {};
        newNode().relay();

        assertThat(heard("severe")).containsExactly("CREATE a 1");
    }

    @Test
    void aSendWhoseAnswerIsLostIsRepeatedWithTheSameIdAndContent() {
        node.publish("a", 50);
        broker.afterSend = FAIL;
        assertThatThrownBy(node::relay).hasMessageContaining("away");
        broker.afterSend = () -> {};
        broker.duplicateKeys.clear();
        node.update("a", 60);

        newNode().relay();

        assertThat(heard("severe")).containsExactly("CREATE a 1", "CREATE a 1", "UPDATE a 2");
        assertThat(received("severe").get(1)).isEqualTo(received("severe").get(0));
    }

    @Test
    void aFullQueueHoldsUpNoOtherAndCatchesUpInOrderBeforeItsEntriesArePruned() {
        node.subscribe("other", "@severity >= 50");
        broker.room.put(address("severe"), 0L);
        node.publish("a", 50);
        node.relay();
        node.update("a", 60);
        node.relay();
        assertThat(heard("other")).hasSize(2);
        assertThat(heard("severe")).isEmpty();
        assertThat(node.journal.prune(owner, Instant.now().plusSeconds(60), 100))
                .isZero();

        broker.room.clear();
        node.remove("a");
        node.relay();

        assertThat(heard("severe"))
                .containsExactly("CREATE a 1", "UPDATE a 2", "REMOVE a 3")
                .isEqualTo(heard("other"));
        assertThat(node.journal.prune(owner, Instant.now().plusSeconds(60), 100))
                .isEqualTo(3);
    }

    @Test
    void aPortGetsOnlyWhatItHasRoomForAndTheRestIsCounted() {
        List<String> ids = List.of("a", "b", "c", "d");
        ids.forEach(id -> node.publish(id, 50));
        node.publish("mild", 10);
        broker.room.put(address("severe"), 1L);
        broker.afterSend = () -> broker.room.put(address("severe"), 0L);
        node.relay();
        assertThat(heard("severe")).containsExactly("CREATE a 1");
        assertThat(waitingInJournal()).isEqualTo(3);

        node.remove("a");
        broker.room.put(address("severe"), 1L);
        node.relay();
        assertThat(heard("severe")).containsExactly("CREATE a 1", "CREATE b 1");
        assertThat(waitingInJournal()).isEqualTo(3);

        broker.room.clear();
        node.relay();
        assertThat(heard("severe"))
                .containsExactly("CREATE a 1", "CREATE b 1", "CREATE c 1", "CREATE d 1", "REMOVE a 2");
        assertThat(waitingInJournal()).isZero();
    }

    private long waitingInJournal() {
        return node.database.number("select coalesce(sum(waiting), 0) from belfry_catch_up where owner = ?", owner);
    }

    @Test
    void aFeedGoesOnFromTheLastPrunedEntryButNotFromAnEarlierOne() {
        node.publish("a", 50);
        node.publish("b", 50);
        node.relay();
        List<Notification> read = node.feeds.open(owner, "severe", null, null).next(10);
        node.journal.prune(owner, Instant.now().plusSeconds(60), 100);
        node.publish("c", 50);

        assertThat(node.feeds.open(owner, "severe", null, read.get(1).id()).next(10))
                .extracting(one -> one.entry().eventId())
                .containsExactly("c");
        assertThatThrownBy(
                        () -> node.feeds.open(owner, "severe", null, read.get(0).id()))
                .hasMessageContaining("older than");
    }

    @Test
    void aNodeThatWakesAfterAnotherHasTakenOverSendsNothing() {
        node.publish("a", 50);
        CoreNode other = newNode();
        CompletableFuture<Long> paused = new CompletableFuture<>();
        CompletableFuture<Void> woken = new CompletableFuture<>();
        broker.whenAskedForRoom = () -> {
            if (paused.complete(System.nanoTime())) {
                woken.join();
            }
        };
        var stale = OpenTransaction.inBackground(node::relay);
        long pausedAt = paused.join();
        other.remove("a");
        other.relay();
        assertThat(heard("severe")).isEmpty();

        other.database.endStalledTransactions();
        await().until(() -> {
            other.relay();
            return heard("severe").size() == 2
                    && System.nanoTime() - pausedAt > Duration.ofSeconds(1).toNanos();
        });
        broker.duplicateKeys.clear();
        woken.complete(null);

        assertThatThrownBy(stale::join).hasMessageContaining("try again");
        assertThat(heard("severe")).containsExactly("CREATE a 1", "REMOVE a 2");
    }
}
