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
import org.belfry.service.delivery.sender.AttemptOutcome;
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
            DeliveryMetrics metrics,
            LateAttempts lateAttempts,
            SenderThreads senderThreads,
            Clock clock,
            Runnable wakeScheduler,
            Function<SubscriptionTarget, Future<?>> disable) {}

    /** What a step found: {@code last} if it gave up the lease, and otherwise {@code next} is when the next is due. */
    private record Step(
            DeliveryLeases.Lease lease,
            CircuitBreaker breaker,
            List<DueDelivery> deliveries,
            Instant next,
            boolean last) {}

    /** The deliveries to attempt, when more may be due, and the breaker's state afterwards. */
    private record Load(List<DueDelivery> deliveries, Instant next, CircuitBreaker breaker) {}

    private final Services services;
    private final TargetConnection connection;
    private final SubscriptionTarget target;
    private final SenderPool pool;
    private final boolean usesBreaker;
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
        this.usesBreaker = connection.usesCircuitBreaker();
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
        pool.update(results, step.deliveries(), step.lease().pausedUntil(), usesBreaker ? step.breaker() : null);
        outdated = !step.lease().current();
        return step.last() ? Optional.empty() : Optional.of(step.next());
    }

    private Step recordAndLoad(DeliveryLeases.Lease lease, List<CompletedAttempt> results) {
        Instant now = services.clock().instant();
        record(target.version(), results, now);
        pool.unload(services.queue().discardedAmong(pool.waitingIds()));
        Instant paused = latest(lease.pausedUntil(), pool.pausedUntil());
        if (!lease.current() || paused.isAfter(now.plus(HORIZON))) {
            pool.halt();
        }
        DeliveryQueue.Capacity capacity = pool.capacityAfter(results);
        Load load =
                new Load(List.of(), Instant.MAX, usesBreaker ? lease.breaker().after(results) : lease.breaker());
        if (!pool.isHalted()) {
            if (lease.repeatsDue()) {
                services.lateAttempts().repeatDue(target, capacity.busy(), now);
            }
            load = load.breaker().open()
                    ? loadWhileDown(load.breaker(), capacity, now)
                    : new Load(services.queue().due(target.id(), capacity, now), nextDue(now), load.breaker());
        }
        CircuitBreaker breaker = load.breaker();
        if (!breaker.equals(lease.breaker())) {
            services.leases().save(target, breaker);
        }
        Instant next = load.next();
        boolean last = capacity.isIdle()
                && load.deliveries().isEmpty()
                && next.isAfter(now.plus(HORIZON))
                && (disabling.isDone() || !lease.current());
        if (last) {
            // Read again, since the last attempt may have started after the first look.
            paused = latest(paused, pool.pausedUntil());
            services.leases().release(target, breaker.open() ? latest(paused, breaker.probeAt()) : paused);
        }
        return new Step(lease, breaker, load.deliveries(), next.isBefore(now.plus(TICK)) ? next : now.plus(TICK), last);
    }

    /**
     * Deliveries wait while the breaker is open, but the time of their schedule runs. Those whose time had run out when a
     * probe failed get their last attempt, or if the receiver could not be reached at all, fail without one.
     */
    private Load loadWhileDown(CircuitBreaker breaker, DeliveryQueue.Capacity capacity, Instant now) {
        CircuitBreaker.FailedProbe failed = breaker.failedProbe();
        List<DueDelivery> expired = failed == null
                ? List.of()
                : services.queue().expired(target.id(), capacity, connection.policy(), failed.time());
        if (failed != null && failed.unreachable() && !expired.isEmpty()) {
            AttemptOutcome notSent =
                    AttemptOutcome.failed("Not sent, as the receiver is down. The last probe: " + failed.error());
            List<CompletedAttempt> failures = expired.stream()
                    .map(one -> new CompletedAttempt(one, notSent, now, now))
                    .toList();
            record(null, failures, now);
            return new Load(List.of(), now, breaker);
        }
        if (!expired.isEmpty() || !capacity.isIdle()) {
            return new Load(expired, Instant.MAX, breaker);
        }
        return now.isBefore(breaker.probeAt())
                ? new Load(List.of(), breaker.probeAt(), breaker.withoutFailedProbe())
                : new Load(
                        services.queue().probe(target.id(), breaker.probesNewest(), now),
                        nextDue(now),
                        breaker.withoutFailedProbe());
    }

    private void record(@Nullable Long version, List<CompletedAttempt> results, Instant now) {
        if (!results.isEmpty()) {
            services.queue().record(target.id(), version, results, connection.policy(), now);
            services.database().afterCommit(() -> services.metrics().recorded(target, results, connection.policy()));
        }
    }

    private Instant nextDue(Instant now) {
        return services.queue().nextDue(target.id(), now).orElse(Instant.MAX);
    }

    private static Instant latest(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
