package org.belfry.service.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.RowReader;
import org.jspecify.annotations.Nullable;

/** The counting and pruning of deliveries, for monitors and jobs. Listener ports keep theirs at the broker. */
@ApplicationScoped
public class Deliveries {
    @Inject
    Database database;

    /**
     * The counts of a subscription's deliveries.
     *
     * @param dead the dead letters that can be retried
     * @param delivered the successes since the subscription was made
     */
    public record Tally(
            String subscription,
            long pending,
            long dead,
            long delivered,
            @Nullable Instant oldestPending) {}

    /** One for each of the owner's subscriptions that has ever had a delivery. */
    public List<Tally> tallies(String owner) {
        return database.list(
                """
                select name, pending, dead, delivered, oldest
                from belfry_subscription s join belfry_delivery_queue q on q.subscription_id = s.id,
                    lateral (select count(*) filter (where finished_at is null) as pending, count(finished_at) as dead,
                                    min(created_at) filter (where finished_at is null) as oldest
                             from belfry_delivery where subscription_id = s.id and body is not null) unsent
                where owner = ? order by name""",
                row -> new Tally(
                        row.getString(1),
                        row.getLong(2),
                        row.getLong(3),
                        row.getLong(4),
                        RowReader.instantOrNull(row, "oldest")),
                owner);
    }

    /** Deletes up to {@code limit} records of successes, of all owners, and says how many. */
    public int pruneDelivered(Instant finishedBefore, int limit) {
        return prune(DeliveryState.DELIVERED, finishedBefore, limit);
    }

    /** Deletes up to {@code limit} dead letters and records of discards, of all owners, and says how many. */
    public int pruneDead(Instant finishedBefore, int limit) {
        int dead = prune(DeliveryState.DEAD, finishedBefore, limit);
        return dead + prune(DeliveryState.DISCARDED, finishedBefore, limit - dead);
    }

    private int prune(DeliveryState state, Instant before, int limit) {
        return database.update("""
                delete from belfry_delivery where id = any (array(
                    select id from belfry_delivery where state = ? and finished_at < ? limit ? for update skip locked))""", state.toString(), before, limit);
    }
}
