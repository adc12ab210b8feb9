package org.belfry.service.delivery;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker;
import org.belfry.service.platform.database.Database;
import org.belfry.service.routing.relay.DeliveryStore;

/**
 * Takes notifications from the relay in the transaction that moves its cursor, so no failure can separate the two. A
 * subscription takes no more than {@code belfry.limit.backlog} pending ones; the rest wait in the journal.
 */
public final class DatabaseDeliveryStore implements DeliveryStore {
    /** Counting reads the whole backlog, so a count serves for a while. */
    private static final Duration COUNT_KEPT = Duration.ofSeconds(5);

    private static final String COUNT = """
            select count(*) from (select from belfry_delivery where state = 'pending' and subscription_id = ? limit ?) some_pending""";

    /** {@code added} is how many this node has added since it counted. */
    private record Backlog(long counted, long added, Instant countedAt) {}

    private final Map<Long, Backlog> backlogs = new ConcurrentHashMap<>();
    private final Database database;
    private final DeliveryEnqueuer enqueuer;
    private final LongConsumer wake;
    private final Supplier<Broker> broker;
    private final Clock clock;
    private final int limit;
    private volatile boolean oldQueueDrained;

    /** {@code wake} is told each subscription that has new deliveries. */
    DatabaseDeliveryStore(
            Database database,
            DeliveryEnqueuer enqueuer,
            LongConsumer wake,
            Supplier<Broker> broker,
            Clock clock,
            int limit) {
        this.database = database;
        this.enqueuer = enqueuer;
        this.wake = wake;
        this.broker = broker;
        this.clock = clock;
        this.limit = limit;
    }

    @Override
    public boolean hasRoom(long subscription) {
        if (!isOldQueueDrained()) {
            return false;
        }
        Instant now = clock.instant();
        Backlog known = backlogs.get(subscription);
        if (known == null
                || now.isAfter(known.countedAt().plus(COUNT_KEPT))
                || (known.added() > 0 && known.counted() + known.added() >= limit)) {
            known = new Backlog(database.number(COUNT, subscription, limit), 0, now);
            backlogs.values().removeIf(other -> now.isAfter(other.countedAt().plus(COUNT_KEPT)));
            backlogs.put(subscription, known);
        }
        return known.counted() < limit;
    }

    @Override
    public void add(long subscription, int epoch, List<String> notifications) {
        List<RawNotification> parsed = notifications.stream()
                .flatMap(json -> RawNotification.allIn(json).stream())
                .toList();
        if (enqueuer.store(subscription, epoch, parsed)) {
            backlogs.computeIfPresent(
                    subscription,
                    (id, known) -> new Backlog(known.counted(), known.added() + parsed.size(), known.countedAt()));
            database.afterCommit(() -> wake.accept(subscription));
        }
    }

    /** What release 1.0.0 left at the broker is older, and must be stored first. After that no broker is needed. */
    private boolean isOldQueueDrained() {
        if (!oldQueueDrained && database.number("select count(*) from belfry_old_delivery_queue") > 0) {
            if (broker.get().depth(Addresses.DELIVERIES) > 0) {
                return false;
            }
            database.update("delete from belfry_old_delivery_queue");
        }
        oldQueueDrained = true;
        return true;
    }
}
