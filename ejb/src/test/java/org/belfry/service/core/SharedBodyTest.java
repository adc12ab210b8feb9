package org.belfry.service.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.belfry.service.platform.database.OpenTransaction;
import org.belfry.service.routing.journal.Entry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A new event's text is stored once, and its journal entry has that text whatever becomes of the event. */
class SharedBodyTest extends OnCore {
    @Test
    void anUnchangedEventIsStoredOnce() {
        node.publish("a", 50);
        node.relay();

        assertThat(severities(node.journal.read(owner, 0, 1))).containsExactly(50);
        assertThat(node.database.number("select count(after) from belfry_journal where owner = ?", owner))
                .isZero();
        assertThat(savedBodies()).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anEntryOutlivesUpdatesDeletionsAndTheReuseOfItsId(boolean sequencedAtOnce) {
        List<Runnable> steps = List.of(
                () -> node.publish("a", 50),
                () -> node.update("a", 51),
                () -> node.update("a", 52),
                () -> node.remove("a"),
                () -> node.publish("a", 53),
                () -> node.database.update("delete from belfry_event where owner = ?", owner),
                () -> node.database.transact(() -> {
                    node.publish("a", 54);
                    node.remove("a");
                    node.publish("a", 55);
                }));
        for (Runnable step : steps) {
            step.run();
            if (sequencedAtOnce) {
                node.sequencer.advance(owner);
            }
        }
        node.relay();

        Integer[] expected = {50, 51, 52, null, 53, 54, null, 55};
        assertThat(severities(node.journal.read(owner, 0, 100))).containsExactly(expected);
        assertThat(severities(node.journal.ofEvent(owner, "a"))).containsExactly(expected);
        assertThat(severities(node.journal.changesOf(owner, "a", 0, 100))).containsExactly(expected);
    }

    @Test
    void anOpenUpdateHoldsUpNeitherTheJournalNorItsPruning() {
        node.publish("a", 50);
        OpenTransaction update = new OpenTransaction(node.database, () -> node.update("a", 51));

        node.relay();
        assertThat(severities(node.journal.read(owner, 0, 1))).containsExactly(50);
        assertThat(prune()).isOne();
        update.commit();

        assertThat(savedBodies()).isOne();
        prune();
        assertThat(savedBodies()).isZero();
    }

    @Test
    void aSavedTextIsKeptAsLongAsItsEntry() {
        OpenTransaction early = new OpenTransaction(node.database, () -> node.publish("late", 50));
        node.publish("pruned", 50);
        node.relay();
        early.commit();
        node.remove("late");

        assertThat(prune()).isOne();
        node.remove("pruned");
        assertThat(savedBodies()).isOne();
        node.sequencer.advance(owner);
        assertThat(prune()).isZero();
        node.relay();
        assertThat(heard("severe")).contains("CREATE late 1");

        assertThat(prune()).isEqualTo(3);
        assertThat(savedBodies()).isZero();
    }

    private long prune() {
        return node.journal.prune(owner, Instant.now().plusSeconds(60), 100);
    }

    private long savedBodies() {
        return node.database.number("select count(*) from belfry_replaced_body where owner = ?", owner);
    }

    private static List<Integer> severities(List<Entry> entries) {
        return entries.stream()
                .map(entry -> entry.after() == null ? null : entry.after().getSeverity())
                .toList();
    }
}
