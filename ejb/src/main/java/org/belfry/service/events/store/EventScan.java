package org.belfry.service.events.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.belfry.service.platform.database.Clause;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.RowReader;
import org.belfry.service.routing.journal.Journal;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the events that a query selects, in bounded memory. The database applies what its indexes can, a chunk
 * at a time, and the selectors decide.
 */
final class EventScan {
    static final int LARGEST_CHUNK = 1000;

    /** A chunk ends early once it passes a size, which the database can tell without reading the text. */
    private static final String CHUNK = """
            select * from (
                select *, count(*) over () as found, sum(octet_length(body)) over (
                    order by creation_time %1$s, id %1$s rows between unbounded preceding and 1 preceding) as earlier
                from (select id, creation_time, body from belfry_event where %2$s
                      order by creation_time %1$s, id %1$s limit %3$d) candidates) chunk
            where coalesce(earlier, 0) < %4$d order by creation_time %1$s, id %1$s""";

    private final Database database;
    private final Criteria criteria;
    private final boolean descending;
    private @Nullable PageCursor position;
    private boolean ended;

    /**
     * What a query selects.
     *
     * @param test null when the condition says all
     */
    record Criteria(Clause condition, @Nullable Predicate<CommonBaseEvent> test) {
        boolean accepts(CommonBaseEvent candidate) {
            return test == null || test.test(candidate);
        }
    }

    record Hit(PageCursor place, CommonBaseEvent event) {}

    private record Row(Hit hit, int found) {}

    EventScan(Database database, Criteria criteria, boolean descending, @Nullable PageCursor after) {
        this.database = database;
        this.criteria = criteria;
        this.descending = descending;
        this.position = after;
    }

    boolean hasMore() {
        return !ended;
    }

    /** The matches among the next so many candidates. */
    List<Hit> next(int candidates) {
        return next(candidates, Journal.REQUEST_CHUNK_SIZE);
    }

    /** The same, up to about this size. */
    List<Hit> next(int candidates, int size) {
        Clause where = position == null
                ? criteria.condition()
                : criteria.condition()
                        .and(Clause.of(
                                "(creation_time, id) " + (descending ? "<" : ">") + " (?, ?)",
                                position.time(),
                                position.id()));
        List<Row> rows = database.list(
                CHUNK.formatted(descending ? "desc" : "asc", where.sql(), candidates, size),
                row -> new Row(
                        new Hit(
                                new PageCursor(RowReader.instant(row, "creation_time"), row.getString("id")),
                                Events.stored(row.getString("body"))),
                        row.getInt("found")),
                where.values());
        ended = rows.isEmpty() || (rows.size() == rows.get(0).found() && rows.size() < candidates);
        List<Hit> hits = new ArrayList<>();
        for (Row row : rows) {
            position = row.hit().place();
            // A copy is tested, since an event keeps its tree, which is many times the size of its text.
            if (criteria.accepts(Events.stored(row.hit().event().toJson()))) {
                hits.add(row.hit());
            }
        }
        return hits;
    }
}
