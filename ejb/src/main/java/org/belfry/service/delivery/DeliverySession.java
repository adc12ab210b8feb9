package org.belfry.service.delivery;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.belfry.service.delivery.sender.AttemptOutcome.Verdict;
import org.belfry.service.delivery.sender.SenderThreads;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.text.Ids;
import org.jspecify.annotations.Nullable;

/**
 * One node's sending to one subscription, from taking the lease until nothing is due or the subscription changes. Each
 * step is one transaction that renews the lease, records finished attempts and loads more due deliveries.
 */
final class DeliverySession {
    /** The longest time between steps. */
    static final Duration TICK = Duration.ofSeconds(2);

    /** A session waits for deliveries that are due this soon. The scheduler starts a new one for later ones. */
    static final Duration HORIZON = TICK.multipliedBy(2);

    private static final Logger LOG = Logger.getLogger(DeliverySession.class.getName());

    /** What all sessions work with. {@code disable} starts to disable a subscription whose receiver has gone. */
    record Services(
            Database database,
            DeliveryLeases leases,
            DeliveryQueue queue,
            LateAttempts lateAttempts,
            SenderThreads senderThreads,
            Clock clock,
            Runnable wakeScheduler,
            Function<SubscriptionTarget, Future<?>> disable) {}

    /** What a step found: {@code last} if it gave up the lease, and otherwise {@code next} is when the next is due. */
    private record Step(DeliveryLeases.Lease lease, List<DueDelivery> deliveries, Instant next, boolean last) {}

    private final Services services;
    private final TargetConnection connection;
    private final SubscriptionTarget target;
    private final SenderPool pool;
    private final String holder = Ids.random(8);
    private Future<?> expiry = CompletableFuture.completedFuture(null);
    private Future<?> disabling = CompletableFuture.completedFuture(null);
    private volatile LeaseDeadline deadline;
    private DeliveryLeases.@Nullable Lease lastLease;
    private boolean outdated;

    DeliverySession(TargetConnection connection, Services services) {
        this.services = services;
        this.connection = connection;
        this.target = connection.target();
        this.deadline = new LeaseDeadline(services.clock());
        this.pool = new SenderPool(
                delivery -> connection.send(delivery.body(), this::requireLease),
                this::reportLate,
                connection.policy(),
                services.senderThreads(),
                services.clock());
    }

    /** Runs until the session is over. By then every attempt has ended or been aborted. */
    void run() throws InterruptedException {
        try {
            for (Optional<Instant> next = tryStep(); next.isPresent(); next = tryStep()) {
                pool.awaitWork(next.get());
            }
        } finally {
            expiry.cancel(false);
        }
    }

    boolean serves(String owner, String name) {
        return target.owner().equals(owner) && target.name().equals(name);
    }

    /** More may be due. */
    void wake() {
        pool.wake();
    }

    /** Whether the session ended with work that another should take up at once. */
    boolean hasMoreWork() {
        return outdated || pool.isWoken();
    }

    /** Ends the session once the attempts under way have. */
    void finish() {
        pool.halt();
        pool.wake();
    }

    /** Ends the session now. What was under way stays pending, as though it had never been tried. */
    void abort() {
        pool.abandon();
        connection.close();
        pool.wake();
    }

    /** After a pause of the node, a sender's thread may run before the timer that aborts the session. */
    private void requireLease() throws IOException {
        if (deadline.hasPassed() || connection.isClosed()) {
            abort();
            throw new IOException("The node's lease has run out");
        }
    }

    private void reportLate(CompletedAttempt attempt) {
        services.lateAttempts().add(target.id(), attempt);
        services.wakeScheduler().run();
    }

    private Optional<Instant> tryStep() throws InterruptedException {
        try {
            return step();
        } catch (RuntimeException e) {
            boolean giveUp = connection.isClosed() || expiry.isDone();
            LOG.log(
                    giveUp ? Level.WARNING : Level.FINE,
                    e,
                    () -> "Deliveries to " + target.name() + " cannot be recorded; they stay pending");
            Thread.sleep(TICK.toMillis() / 2);
            return giveUp ? Optional.empty() : Optional.of(services.clock().instant());
        }
    }

    /** Says when the next step is due, unless this was the last. */
    private Optional<Instant> step() {
        List<CompletedAttempt> results = connection.confirm(pool.results());
        // Disabling waits for any rule change, so it has a thread of its own while this one keeps the lease.
        if (disabling.isDone()
                && results.stream().anyMatch(result -> result.outcome().verdict() == Verdict.GONE)) {
            disabling = services.disable().apply(target);
        }
        LeaseDeadline renewed = new LeaseDeadline(services.clock());
        Optional<Step> taken = services.database()
                .inTransaction(() -> services.leases()
                        .take(target, holder, lastLease, services.clock().instant())
                        .map(lease -> recordAndLoad(lease, results)));
        if (taken.isEmpty()) {
            if (!pool.capacityAfter(List.of()).isIdle()) {
                abort();
            }
            return Optional.empty();
        }
        Step step = taken.get();
        lastLease = step.lease();
        expiry.cancel(false);
        deadline = renewed;
        expiry = services.senderThreads().after(renewed.remaining(), this::abort);
        pool.update(results, step.deliveries(), step.lease().pausedUntil());
        outdated = !step.lease().current();
        return step.last() ? Optional.empty() : Optional.of(step.next());
    }

    private Step recordAndLoad(DeliveryLeases.Lease lease, List<CompletedAttempt> results) {
        Instant now = services.clock().instant();
        services.queue().record(target.id(), results, connection.policy(), now);
        Instant paused = latest(lease.pausedUntil(), pool.pausedUntil());
        if (!lease.current() || paused.isAfter(now.plus(HORIZON))) {
            pool.halt();
        }
        DeliveryQueue.Capacity capacity = pool.capacityAfter(results);
        List<DueDelivery> deliveries = List.of();
        Instant next = Instant.MAX;
        if (!pool.isHalted()) {
            if (lease.repeatsDue()) {
                services.lateAttempts().repeatDue(target, capacity.busy(), now);
            }
            deliveries = services.queue().due(target.id(), capacity, now);
            next = services.queue().nextDue(target.id(), now).orElse(next);
        }
        boolean last = capacity.isIdle()
                && deliveries.isEmpty()
                && next.isAfter(now.plus(HORIZON))
                && (disabling.isDone() || !lease.current());
        if (last) {
            // Read again, since the last attempt may have started after the first look.
            services.leases().release(target, latest(paused, pool.pausedUntil()));
        }
        return new Step(lease, deliveries, next.isBefore(now.plus(TICK)) ? next : now.plus(TICK), last);
    }

    private static Instant latest(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
