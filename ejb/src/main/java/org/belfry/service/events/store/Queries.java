package org.belfry.service.events.store;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.EventQuery;
import org.belfry.internal.selector.Selector;
import org.belfry.service.platform.database.Clause;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.Page;
import org.belfry.service.platform.eventtable.Columns;
import org.belfry.service.platform.eventtable.SqlConditions;
import org.belfry.service.platform.lifecycle.Polling;
import org.belfry.service.platform.text.Selectors;
import org.belfry.service.routing.group.Group;
import org.belfry.service.routing.group.GroupViews;
import org.belfry.service.routing.journal.Outbox;
import org.belfry.service.routing.journal.View;
import org.jspecify.annotations.Nullable;

/** Reads an owner's events. */
@Dependent
public final class Queries {
    /** In characters. A page of very large events ends early, with a cursor. */
    private static final int LARGEST_PAGE = 8 << 20;

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    private final Database database;
    private final EventRows rows;
    private final GroupViews views;
    private final Outbox outbox;
    private final Function<@Nullable String, Selector> selectors;

    @Inject
    public Queries(Database database, EventRows rows, GroupViews views, Outbox outbox) {
        this(database, rows, views, outbox, Selectors::given);
    }

    private Queries(
            Database database,
            EventRows rows,
            GroupViews views,
            Outbox outbox,
            Function<@Nullable String, Selector> selectors) {
        this.database = database;
        this.rows = rows;
        this.views = views;
        this.outbox = outbox;
        this.selectors = selectors;
    }

    /** The same queries for a job, whose selector was checked when it was stored and must not be refused now. */
    public Queries withStoredSelectors() {
        return new Queries(database, rows, views, outbox, Selectors::stored);
    }

    public Optional<CommonBaseEvent> get(String owner, String id) {
        return rows.get(owner, id);
    }

    public Page<CommonBaseEvent> page(String owner, EventQuery query) {
        return page(owner, query, size -> true);
    }

    /**
     * A page, which ends early when {@code mayHold} refuses the characters gathered so far.
     *
     * <p>A change of a group's selector has its place in the journal from its start, but shows only at its commit. An event
     * that changed in between is judged by the new selector in the journal. A page that had it by the old one would
     * leave a reader with an event for which no REMOVE ever comes. Such a page waits for the commit, and is read again.
     */
    public Page<CommonBaseEvent> page(String owner, EventQuery query, LongPredicate mayHold) {
        String group = query.getGroup();
        if (group.equals(Group.ALL)) {
            return page(owner, query, Selector.ALL, mayHold);
        }
        while (true) {
            View view = views.of(owner, group);
            Page<CommonBaseEvent> page =
                    page(owner, query, view.current().membership().groupSelector(), mayHold);
            if (views.isChanging(owner, group)
                    && outbox.holdsAny(owner, page.map(Columns::id).items())) {
                if (!Polling.until(LONGEST_WAIT, () -> !views.isChanging(owner, group))) {
                    throw new BelfryException(
                            Reason.UNAVAILABLE,
                            "The selector of the group '" + group + "' is being changed; try again");
                }
            } else if (views.of(owner, group).equals(view)) {
                return page;
            }
        }
    }

    private Page<CommonBaseEvent> page(String owner, EventQuery query, Selector group, LongPredicate mayHold) {
        String after = query.getAfter();
        EventScan scan = new EventScan(
                database,
                criteria(owner, query, group),
                query.isNewestFirst(),
                after == null ? null : PageCursor.parse(after));
        List<EventScan.Hit> hits = new ArrayList<>();
        long size = 0;
        for (int chunk = query.getLimit() + 1; scan.hasMore(); chunk = Math.min(chunk * 4, EventScan.LARGEST_CHUNK)) {
            for (EventScan.Hit hit : scan.next(chunk)) {
                hits.add(hit);
                if (hits.size() > query.getLimit() || size > LARGEST_PAGE || !mayHold.test(size)) {
                    return Page.of(hits, hits.size() - 1, last -> last.place().toString())
                            .map(EventScan.Hit::event);
                }
                size += hit.event().toJson().length();
            }
        }
        return new Page<>(hits, null).map(EventScan.Hit::event);
    }

    public boolean exists(String owner, EventQuery query) {
        EventScan scan = new EventScan(database, criteria(owner, query), query.isNewestFirst(), null);
        for (int chunk = 1; scan.hasMore(); chunk = EventScan.LARGEST_CHUNK) {
            if (!scan.next(chunk).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    public long count(String owner, EventQuery query) {
        EventScan.Criteria criteria = criteria(owner, query);
        if (criteria.test() == null) {
            Clause where = criteria.condition();
            return database.number("select count(*) from belfry_event where " + where.sql(), where.values());
        }
        long count = 0;
        for (EventScan scan = new EventScan(database, criteria, false, null); scan.hasMore(); ) {
            count += scan.next(EventScan.LARGEST_CHUNK).size();
        }
        return count;
    }

    EventScan.Criteria criteria(String owner, EventQuery query) {
        return criteria(owner, query, views.selectorOf(owner, query.getGroup()));
    }

    private EventScan.Criteria criteria(String owner, EventQuery query, Selector group) {
        Selector own = selectors.apply(query.getSelector());

        Instant before = query.getCreatedBefore();
        Clause condition = Clause.join(
                "and",
                List.of(
                        Clause.of("owner = ?", owner),
                        SqlConditions.of(group),
                        SqlConditions.of(own),
                        before == null ? Clause.TRUE : Clause.of("creation_time < ?", before),
                        association(owner, query.getAssociatedWith())));
        boolean everything = own.equals(Selector.ALL) && group.equals(Selector.ALL);
        return new EventScan.Criteria(
                condition, everything ? null : event -> group.matches(event) && own.matches(event));
    }

    private static Clause association(String owner, @Nullable String id) {
        if (id == null) {
            return Clause.TRUE;
        }
        return Columns.isKey(id)
                ? Clause.of(
                        "(associated @> array[?::text]"
                                + " or id = any ((select associated from belfry_event where owner = ? and id = ?)::text[]))",
                        id,
                        owner,
                        id)
                : Clause.of("false");
    }
}
