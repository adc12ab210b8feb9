package org.belfry.service.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.function.LongFunction;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.LockQueue;
import org.belfry.service.platform.lifecycle.Brokers;

/** Retries dead letters. It works in batches, so that the queue is never locked for long. */
@ApplicationScoped
public class DeadLetters {
    private static final int BATCH = 1000;

    private static final String REQUEUE_DEAD = """
            update belfry_delivery set state = 'pending', failures = 0, finished_at = null
            where id = any (array(select id from belfry_delivery
                                  where subscription_id = ? and state = 'dead' and id > ? and body is not null
                                  order by id limit %d))
            returning id, event_id, ordering_key""".formatted(BATCH);

    private static final String MAKE_DUE = """
            update belfry_delivery set due_at = ?
            where id = any (array(select id from belfry_delivery
                                  where subscription_id = ? and state = 'pending' and id > ? and due_at > ?
                                  order by id limit %d))
            returning id, event_id, ordering_key""".formatted(BATCH);

    @Inject
    Database database;

    @Inject
    LockQueue lockQueue;

    @Inject
    SubscriptionTargets targets;

    @Inject
    EventOrder order;

    @Inject
    DeliveryLeases leases;

    @Inject
    DeliveryScheduler scheduler;

    @Inject
    PortResends ports;

    @Inject
    Clock clock;

    private record Changed(long id, OrderKeys keys) {}

    /**
     * Makes a subscription's dead letters pending again, with their retry schedule begun again, and says how many.
     * Deliveries that were waiting for their next attempt get it now.
     */
    public long retry(String owner, String subscription) {
        SubscriptionTarget target = targets.require(owner, subscription);
        if (target.isPort()) {
            return ports.retry(Brokers.running(), owner, subscription);
        }
        long id = target.id();
        Instant now = clock.instant();
        long requeued = inBatches(target, after -> {
            List<Changed> batch = change(REQUEUE_DEAD, id, after);
            order.restart(id, batch.stream().map(Changed::keys).toList(), now);
            return batch;
        });
        inBatches(target, after -> change(MAKE_DUE, now, id, after, now));
        leases.endPause(owner, subscription);
        scheduler.wake(id);
        return requeued;
    }

    /** Goes by rising ids, so that a delivery that fails again meanwhile is not retried twice. */
    private long inBatches(SubscriptionTarget target, LongFunction<List<Changed>> batchAfter) {
        long count = 0;
        long last = 0;
        while (true) {
            long after = last;
            List<Changed> batch = lockQueue.inTransaction(
                    target.owner(),
                    "deliveries " + target.id(),
                    () -> order.lock(target.id()) ? batchAfter.apply(after) : List.of());
            count += batch.size();
            if (batch.size() < BATCH) {
                return count;
            }
            last = batch.stream().mapToLong(Changed::id).max().orElseThrow();
        }
    }

    private List<Changed> change(String sql, Object... arguments) {
        return database.list(sql, row -> new Changed(row.getLong(1), OrderKeys.read(row)), arguments);
    }
}
