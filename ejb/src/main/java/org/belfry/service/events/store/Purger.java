package org.belfry.service.events.store;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.function.LongConsumer;
import org.belfry.CommonBaseEvent;
import org.belfry.EventQuery;
import org.belfry.internal.change.ChangeRules;
import org.belfry.service.access.Caller;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.LockQueue;
import org.belfry.service.platform.eventtable.Columns;
import org.belfry.service.routing.journal.Journal;

/** Removes many events, a batch to a transaction unless the thread has one. */
@Dependent
public final class Purger {
    private final Database database;
    private final LockQueue lockQueue;
    private final Queries queries;
    private final EventRows rows;

    @Inject
    public Purger(Database database, LockQueue lockQueue, Queries queries, EventRows rows) {
        this.database = database;
        this.lockQueue = lockQueue;
        this.queries = queries;
        this.rows = rows;
    }

    /**
     * What to purge. A query without a condition counts only together with {@code everything}.
     *
     * @param stored whether the query's selector is that of a job, and so has been checked before
     */
    public record Request(EventQuery query, boolean everything, boolean notifying, boolean stored) {
        /** A request that a user has just made. */
        public Request(EventQuery query, boolean everything, boolean notifying) {
            this(query, everything, notifying, false);
        }
    }

    /** Refuses a request that {@link #purge} would refuse. */
    public void check(String owner, Request request) {
        criteria(owner, request);
    }

    /**
     * Says how many events it removed.
     *
     * @param progress is told the count so far after each batch, and may throw to stop the purge there
     */
    public long purge(Caller caller, Request request, LongConsumer progress) {
        EventScan.Criteria criteria = criteria(caller.owner(), request);
        Instant before = request.query().getCreatedBefore();
        long purged = 0;
        for (EventScan scan = new EventScan(database, criteria, false, null); scan.hasMore(); progress.accept(purged)) {
            List<String> ids = scan.next(EventScan.LARGEST_CHUNK, Journal.CHUNK_SIZE).stream()
                    .map(hit -> hit.place().id())
                    .toList();
            purged += lockQueue.inTransaction(caller.owner(), "purge", () -> {
                // An event may have been updated out of the selection since the scan saw it.
                List<CommonBaseEvent> selected = rows.lock(caller.owner(), ids).stream()
                        .filter(event -> before == null || Columns.time(event).isBefore(before))
                        .filter(event -> {
                            database.keepAlive();
                            return criteria.accepts(event);
                        })
                        .toList();
                rows.delete(caller, selected, request.notifying());
                return selected.size();
            });
        }
        return purged;
    }

    private EventScan.Criteria criteria(String owner, Request request) {
        EventQuery query = request.query();
        EventScan.Criteria criteria =
                (request.stored() ? queries.withStoredSelectors() : queries).criteria(owner, query);
        if (!request.everything()
                && criteria.test() == null
                && query.getCreatedBefore() == null
                && query.getAssociatedWith() == null) {
            throw ChangeRules.purgeOfEverything();
        }
        return criteria;
    }
}
