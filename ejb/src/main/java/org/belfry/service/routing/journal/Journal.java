package org.belfry.service.routing.journal;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.RowReader;
import org.belfry.service.platform.database.Sql;
import org.jspecify.annotations.Nullable;

/** Reads an owner's journal. */
@ApplicationScoped
public class Journal {
    /** How much event text to hold in memory at once. */
    public static final int COMFORTABLE_SIZE = 4 << 20;

    private static final int BATCH = 1000;

    /** Cut off once past that size, which the database can tell without reading the text. */
    private static final String OF_EVENT = """
            select * from (
                select *, sum(coalesce(octet_length(before), 0) + coalesce(octet_length(after), 0))
                          over (order by position desc rows between unbounded preceding and 1 preceding) as earlier
                from belfry_journal where owner = ? and event_id = ?) entries
            where coalesce(earlier, 0) < %d limit %d""".formatted(COMFORTABLE_SIZE, BATCH);

    @Inject
    Database database;

    /** The journal keeps the positions above {@code pruned} up to {@code head}; the broker has had those up to {@code sent}. */
    public record Extent(long pruned, long sent, long head) {}

    public Extent extent(String owner) {
        return database.first(
                        "select pruned, sent, head from belfry_journal_head join belfry_relay_cursor using (owner) where owner = ?",
                        row -> new Extent(row.getLong(1), row.getLong(2), row.getLong(3)),
                        owner)
                .orElseThrow();
    }

    /** The first entries above {@code after} and up to {@code until}, as many as fit comfortably in memory. */
    public List<Entry> read(String owner, long after, long until) {
        return read(database, owner, after, until);
    }

    /** The same, in a transaction that is not the thread's. */
    public static List<Entry> read(Sql sql, String owner, long after, long until) {
        return sql.list(
                "select * from belfry_read_journal(?, ?, ?, ?)",
                Journal::entry,
                owner,
                after,
                Math.min(until, after + BATCH),
                COMFORTABLE_SIZE);
    }

    /** One event's latest entries, as many as fit comfortably in memory, oldest first. */
    public List<Entry> ofEvent(String owner, String eventId) {
        List<Entry> entries = new ArrayList<>(database.list(OF_EVENT, Journal::entry, owner, eventId));
        Collections.reverse(entries);
        return entries;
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
            long pruned = database.number("select pruned from belfry_relay_cursor where owner = ? for update", owner);
            long until = database.number("""
                    select least(sent, pruned + ?, (select min(sent) from belfry_catch_up where owner = c.owner), (
                        select min(position) - 1 from belfry_journal
                        where owner = c.owner and position between c.pruned and c.pruned + ? and changed_at >= ?))
                    from belfry_relay_cursor c where owner = ?""", limit, limit, madeBefore, owner);
            database.update("""
                    with gone as (delete from belfry_journal where owner = ? and position between ? and ? returning changed_at)
                    update belfry_relay_cursor
                    set pruned = ?, pruned_until = greatest(pruned_until, (select max(changed_at) from gone))
                    where owner = ?""", owner, pruned, until, until, owner);
            return until - pruned;
        });
    }

    private static Entry entry(ResultSet row) throws SQLException {
        Array audience = row.getArray("audience");
        return new Entry(
                row.getLong("position"),
                row.getString("event_id"),
                row.getLong("revision"),
                RowReader.instant(row, "changed_at"),
                row.getString("request_id"),
                row.getString("traceparent"),
                audience == null ? List.of() : List.of((String[]) audience.getArray()),
                event(row.getString("before")),
                event(row.getString("after")));
    }

    private static @Nullable CommonBaseEvent event(@Nullable String json) {
        return json == null ? null : Events.stored(json);
    }
}
