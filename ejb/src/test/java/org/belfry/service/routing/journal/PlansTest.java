package org.belfry.service.routing.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.LocalDatabase;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The relay's statements are planned once, perhaps on empty tables. */
class PlansTest {
    private static final int ROWS = 10_000;

    private final Database database = new LocalDatabase();
    private final Journal journal = new Journal(database, new RelayCursors(database));
    private final String owner = "plans-" + System.nanoTime();

    @BeforeEach
    void makeOwner() {
        database.update("insert into belfry_owner values (?, null, now())", owner);
        database.update("insert into belfry_journal_head values (?)", owner);
    }

    @Test
    void aPlanMadeOnEmptyTablesReadsOnlyItsBatchFromFullOnes() {
        database.update("vacuum analyze belfry_outbox, belfry_journal");
        database.transact(() -> {
            advance(10);
            journal.read(owner, 0, 10);
            fillOutbox(2 * ROWS, "{}");
            advance(ROWS);
            long before = rowsRead();

            assertThat(advance(10)).isEqualTo(10);
            assertThat(journal.read(owner, ROWS, ROWS + 10)).hasSize(10);

            assertThat(rowsRead() - before).isBetween(20L, 100L);
        });
    }

    @Test
    void aReadEndsWithTheEntryThatReachesTheComfortableSize() {
        fillOutbox(6, "x".repeat(Journal.COMFORTABLE_SIZE / 3 + 1));
        advance(6);

        List<Entry> entries = journal.read(owner, 1, 6);

        assertThat(entries).extracting(Entry::position).containsExactly(2L, 3L, 4L);
    }

    private void fillOutbox(int changes, String event) {
        database.update("""
                insert into belfry_outbox (owner, event_id, revision, changed_at, after)
                select ?, n, 1, now(), ? from generate_series(1, ?) n""", owner, event, changes);
    }

    private long advance(int most) {
        return database.number("select moved from belfry_advance_journal(?, ?, ?, 0)", owner, Long.MAX_VALUE, most);
    }

    private long rowsRead() {
        return database.number("""
                select sum(seq_tup_read + idx_tup_fetch) from pg_stat_xact_user_tables
                where relname in ('belfry_outbox', 'belfry_journal')""");
    }
}
