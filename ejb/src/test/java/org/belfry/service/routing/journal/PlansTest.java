package org.belfry.service.routing.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.LocalDatabase;
import org.belfry.service.platform.database.ScratchDatabase;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The relay's statements are planned once, perhaps on empty tables. */
class PlansTest {
    private static final int ROWS = 10_000;

    private final Database database = new LocalDatabase(ScratchDatabase.migrated());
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
    void aPlanMadeOnEmptyTablesFindsAnEventByItsKey() {
        database.update("vacuum analyze belfry_event, belfry_outbox, belfry_journal");
        database.transact(() -> {
            storeEvents(0, 0);
            readAndRemove("0");
            storeEvents(1, ROWS);

            long before = eventPagesRead();
            readAndRemove("1");

            assertThat(eventPagesRead() - before).isBetween(3L, 40L);
        });
    }

    @Test
    void aReadEndsWithTheEntryThatReachesTheComfortableSize() {
        fillOutbox(6, "x".repeat(Journal.CHUNK_SIZE / 3 + 1));
        advance(6);

        List<Entry> entries = journal.read(owner, 1, 6);

        assertThat(entries).extracting(Entry::position).containsExactly(2L, 3L, 4L);
    }

    private void storeEvents(int first, int last) {
        database.update("""
                with stored as (
                    insert into belfry_event (owner, id, creation_time, terms, body, body_key)
                    select ?, n, now(), '{}', '{}', nextval('belfry_body_key') from generate_series(?, ?) n returning *)
                insert into belfry_outbox (owner, event_id, revision, changed_at, body_key)
                select owner, id, 1, now(), body_key from stored order by body_key""", owner, first, last);
    }

    private void readAndRemove(String id) {
        advance(1);
        long position = Long.parseLong(id);
        assertThat(journal.read(owner, position, position + 1).get(0).after()).isNotNull();
        assertThat(database.number("select count(*) from belfry_lock_events(?, array[?], '1s')", owner, id))
                .isOne();
        database.list(
                "select belfry_change_events('{}', '{}', '{}', '{}', '{}', '{}', '{}', ?, array[?])",
                row -> true,
                owner,
                id);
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

    /** A scan of the wrong index returns no more rows than one of the right index. */
    private long eventPagesRead() {
        return database.number(
                "select sum(pg_stat_get_xact_blocks_fetched(oid)) from pg_class where relname ~ '^belfry_event($|_pkey|_by)'");
    }
}
