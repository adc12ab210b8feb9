package org.belfry.service.routing.journal;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.belfry.service.access.TraceContext;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.RowReader;
import org.jspecify.annotations.Nullable;

/** Reads and prunes an owner's journal. */
@Dependent
public final class Journal {
    /** How much event text to hold in memory at once. */
    public static final int CHUNK_SIZE = 4 << 20;

    /** The same for the reads of requests, of which many run at once. */
    public static final int REQUEST_CHUNK_SIZE = 512 << 10;

    private static final int BATCH = 1000;

    /** Cut off once past that size, which the database can tell without reading the text. */
    private static final String OF_EVENT = """
            select * from (
                select *, sum(coalesce(octet_length(before), 0) + coalesce(octet_length(after), 0))
                          over (order by position desc rows between unbounded preceding and 1 preceding) as earlier
                from belfry_journal_entry where owner = ? and event_id = ?) entries
            where coalesce(earlier, 0) < %d limit %d""".formatted(CHUNK_SIZE, BATCH);

    private static final String CHANGES = """
            select * from (
                select *, sum(coalesce(octet_length(before), 0) + coalesce(octet_length(after), 0))
                          over (order by position rows between unbounded preceding and 1 preceding) as earlier
                from belfry_journal_entry where owner = ? and event_id = ? and audience is null and position > ?) entries
            where coalesce(earlier, 0) < %d limit ?""".formatted(CHUNK_SIZE);

    /** A checkpoint below {@code pruned} cannot be looked up, and counts as lost only if its stamp is too high. */
    private static final String LOST = """
            select place from unnest(?::text[], ?::bigint[], ?::bigint[])
                with ordinality as seen (owner, position, stamp, place)
            left join belfry_relay_cursor c using (owner)
            where case when seen.position < c.pruned then seen.stamp > c.pruned_stamp
                       when seen.position = c.pruned then seen.stamp <> c.pruned_stamp
                       else seen.stamp is distinct from (
                           select stamp from belfry_journal where owner = seen.owner and position = seen.position) end""";

    /** Not only those of the entries just pruned: a transaction may have saved one while its entry was being pruned. */
    private static final String UNUSED_BODIES = """
            delete from belfry_replaced_body r
            where owner = ? and changed_at <= (select pruned_until from belfry_relay_cursor where owner = ?)
              and (select true from belfry_body_use where body_key = r.body_key) is null""";

    private final Database database;
    private final RelayCursors cursors;

    @Inject
    public Journal(Database database, RelayCursors cursors) {
        this.database = database;
        this.cursors = cursors;
    }

    /** The journal keeps the entries above {@code pruned} up to {@code head}. Those up to {@code sent} have been sent. */
    public record Extent(Checkpoint pruned, long sent, Checkpoint head) {}

    /** A checkpoint that was once in an owner's journal. */
    public record Seen(String owner, Checkpoint checkpoint) {}

    public Extent extent(String owner) {
        return database.first(
                        """
                        select pruned, pruned_stamp, sent, head, head_stamp
                        from belfry_journal_head join belfry_relay_cursor using (owner) where owner = ?""",
                        row -> new Extent(
                                new Checkpoint(row.getLong(1), row.getLong(2)),
                                row.getLong(3),
                                new Checkpoint(row.getLong(4), row.getLong(5))),
                        owner)
                .orElseThrow();
    }

    /** Those of the checkpoints that their journals have lost, because the database was set back. */
    public List<Seen> lost(List<Seen> seen) {
        return database.list(
                LOST,
                row -> seen.get(row.getInt(1) - 1),
                seen.stream().map(Seen::owner).toArray(String[]::new),
                seen.stream().mapToLong(one -> one.checkpoint().position()).toArray(),
                seen.stream().mapToLong(one -> one.checkpoint().stamp()).toArray());
    }

    /** The first entries above {@code after} and up to {@code until}, as many as fit in a chunk. */
    public List<Entry> read(String owner, long after, long until) {
        return read(owner, after, until, CHUNK_SIZE);
    }

    /** The same, up to about this size. */
    public List<Entry> read(String owner, long after, long until, int size) {
        return database.list(
                "select * from belfry_read_journal(?, ?, ?, ?)",
                Journal::entry,
                owner,
                after,
                Math.min(until, after + BATCH),
                size);
    }

    /** One event's latest entries, as many as fit in a chunk, oldest first. */
    public List<Entry> ofEvent(String owner, String eventId) {
        List<Entry> entries = new ArrayList<>(database.list(OF_EVENT, Journal::entry, owner, eventId));
        Collections.reverse(entries);
        return entries;
    }

    /** One event's first changes above a position, as many as fit in a chunk. Selector changes are left out. */
    public List<Entry> changesOf(String owner, String eventId, long after, int limit) {
        return database.list(CHANGES, Journal::entry, owner, eventId, after, limit);
    }

    /** The position before the first kept entry that was made at or after a time; the head if there is none. */
    public long positionBefore(String owner, Instant time) {
        return database.number("""
                select coalesce(
                    (select position - 1 from belfry_journal where owner = h.owner and changed_at >= ? order by position limit 1),
                    head)
                from belfry_journal_head h where owner = ?""", time, owner);
    }

    /** Whether nothing that was made at or after a time has been pruned. */
    public boolean reaches(String owner, Instant time) {
        return database.number(
                        "select count(*) from belfry_relay_cursor where owner = ? and pruned_until >= ?", owner, time)
                == 0;
    }

    /**
     * Deletes up to {@code limit} of the oldest entries, as far as they were made before a time and every subscription
     * has been sent them. Says how many.
     */
    public long prune(String owner, Instant madeBefore, int limit) {
        return database.inTransaction(() -> {
            RelayCursor cursor = cursors.lock(owner);
            long pruned = extent(owner).pruned().position();
            long sent = cursor.catchingUp().values().stream().reduce(cursor.sent(), Math::min);
            long until =
                    database.number("""
                    select least(?, min(position) - 1) from belfry_journal
                    where owner = ? and position between ? and ? and changed_at >= ?""", Math.min(sent, pruned + limit), owner, pruned, pruned + limit, madeBefore);
            database.first(
                            """
                    with gone as (delete from belfry_journal where owner = ? and position between ? and ? returning stamp, changed_at)
                    select max(stamp), max(changed_at) as latest from gone having count(*) > 0""",
                            row -> Map.entry(new Checkpoint(until, row.getLong(1)), RowReader.instant(row, "latest")),
                            owner,
                            pruned,
                            until)
                    .ifPresent(gone -> cursors.recordPruned(owner, gone.getKey(), gone.getValue()));
            database.update(UNUSED_BODIES, owner, owner);
            return until - pruned;
        });
    }

    private static Entry entry(ResultSet row) throws SQLException {
        Array audience = row.getArray("audience");
        return new Entry(
                row.getLong("position"),
                row.getLong("stamp"),
                row.getString("event_id"),
                row.getLong("revision"),
                row.getTimestamp("changed_at").toInstant(), // Payara's wrapper makes getObject a search by reflection.
                row.getString("request_id"),
                TraceContext.fromColumn(row.getString("traceparent")),
                audience == null ? List.of() : List.of((String[]) audience.getArray()),
                event(row.getString("before")),
                event(row.getString("after")));
    }

    private static @Nullable CommonBaseEvent event(@Nullable String json) {
        return json == null ? null : Events.stored(json);
    }
}
