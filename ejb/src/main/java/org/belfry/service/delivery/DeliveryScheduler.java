package org.belfry.service.delivery;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.belfry.service.access.AdminChange;
import org.belfry.service.delivery.sender.SenderThreads;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.lifecycle.Phase;
import org.belfry.service.platform.lifecycle.Worker;
import org.belfry.service.routing.subscription.Subscriptions;
import org.jspecify.annotations.Nullable;

/**
 * Starts this node's sessions: at once for what arrives here, and by one query every two seconds for retries and for what
 * another node has left.
 */
@ApplicationScoped
public class DeliveryScheduler {
    private static final Logger LOG = Logger.getLogger(DeliveryScheduler.class.getName());
    private static final Duration IDLE_CONNECTION_KEPT = Duration.ofMinutes(10);

    private static final String DUE = """
            select q.subscription_id from belfry_delivery_queue q join belfry_subscription s on s.id = q.subscription_id
            where s.enabled and (q.holder is null or q.held_until < clock_timestamp())
              and (q.quiet_until is null or q.quiet_until <= ? or q.quiet_version <> s.rules_version)
              and ((select min(due_at) from belfry_delivery where subscription_id = q.subscription_id) <= ?
                   or (select min(due_at) from belfry_late_attempt where subscription_id = q.subscription_id) <= ?)""";

    @Inject
    Database database;

    @Inject
    DeliveryLeases leases;

    @Inject
    DeliveryQueue queue;

    @Inject
    DeliveryMetrics metrics;

    @Inject
    LateAttempts lateAttempts;

    @Inject
    SubscriptionTargets targets;

    @Inject
    TargetConnections connections;

    @Inject
    OrphanCleaner orphanCleaner;

    @Inject
    Subscriptions subscriptions;

    @Inject
    SenderThreads senderThreads;

    @Inject
    Clock clock;

    @Resource
    ManagedThreadFactory threads;

    private volatile @Nullable Running running;

    private record Running(DeliverySessions sessions, Worker poller) {}

    void start(@Observes Phase.Started started) {
        Worker poller = new Worker("delivery scheduler", Duration.ZERO, this::poll);
        DeliverySession.Services services = new DeliverySession.Services(
                database, leases, queue, metrics, lateAttempts, senderThreads, clock, poller::wake, this::disable);
        Running now = new Running(
                new DeliverySessions(
                        id -> targets.enabled(id).flatMap(connections::take), connections::putBack, services, threads),
                poller);
        running = now;
        poller.start(threads);
    }

    void stop(@Observes Phase.Stopping stopping) {
        ifRunning(stopped -> {
            running = null;
            stopped.poller().stop();
            stopped.sessions().close();
        });
        connections.closeUnusedSince(Instant.MAX);
        try {
            lateAttempts.save();
        } catch (RuntimeException e) {
            LOG.log(Level.WARNING, "Aborted attempts cannot be recorded; their receivers may get them out of order", e);
        }
    }

    /** Other nodes notice a change when they next renew the lease. */
    void changed(@Observes AdminChange change) {
        if (change.kind().equals("subscription")) {
            database.afterCommit(() -> ifRunning(now -> {
                now.sessions().finishSessionOf(change.owner(), change.name());
                now.poller().wake();
            }));
        }
    }

    /** The subscription may have deliveries due. */
    void wake(long subscription) {
        ifRunning(now -> now.sessions().wake(subscription));
    }

    private void ifRunning(Consumer<Running> action) {
        Optional.ofNullable(running).ifPresent(action);
    }

    private Duration poll() {
        lateAttempts.save();
        Instant now = clock.instant();
        Instant soon = now.plus(DeliverySession.HORIZON);
        database.list(DUE, row -> row.getLong(1), soon, soon, now).forEach(this::wake);
        connections.closeUnusedSince(now.minus(IDLE_CONNECTION_KEPT));
        return orphanCleaner.deleteBatch() ? Duration.ZERO : DeliverySession.TICK;
    }

    /** Ignores a 410 if the subscription has changed since the attempt. */
    private Future<?> disable(SubscriptionTarget target) {
        Runnable disable = () -> {
            try {
                if (targets.enabled(target.id()).equals(Optional.of(target))) {
                    subscriptions.disable(target.owner(), target.name(), "The receiver answered 410 Gone");
                }
            } catch (RuntimeException e) {
                LOG.log(Level.WARNING, e, () -> target.name() + " cannot be disabled now; its next 410 tries again");
            }
        };
        return CompletableFuture.runAsync(
                disable, task -> threads.newThread(task).start());
    }
}
