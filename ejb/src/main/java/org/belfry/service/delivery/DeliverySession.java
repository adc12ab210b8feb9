package org.belfry.service.delivery;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.belfry.service.delivery.sender.AttemptOutcome.Verdict;
import org.belfry.service.delivery.sender.SenderThreads;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.text.Ids;

/**
 * One node's spell of sending to one subscription, from taking the lease until nothing is due or the subscription
 * changes. Each turn is one transaction that renews the lease, records what the sender pool has done and loads it with more.
 */
final class DeliverySession {
    /** The longest time between turns. */
    static final Duration TICK = Duration.ofSeconds(2);

    /** A session stays for what is due this soon. The scheduler looks often enough to start another for the rest. */
    static final Duration HORIZON = TICK.multipliedBy(2);

    /** Attempts are broken off this long after the last renewal, well before another node may take the lease. */
    private static final Duration SAFE_TERM = DeliveryLeases.TERM.minusSeconds(3);

    private static final Logger LOG = Logger.getLogger(DeliverySession.class.getName());

    /** What all sessions work with. {@code disable} disables a subscription for a reason. */
    record Services(
            Database database,
            DeliveryLeases leases,
            DeliveryQueue queue,
            SenderThreads senderThreads,
            Clock clock,
            BiConsumer<SubscriptionTarget, String> disable) {}

    /** What a turn found: {@code last} if it gave up the lease, and otherwise {@code next} is when the next is due. */
    private record Turn(DeliveryLeases.Lease lease, List<DueDelivery> deliveries, Instant next, boolean last) {}

    private final Services services;
    private final TargetConnection connection;
    private final SubscriptionTarget subscriptionTarget;
    private final SenderPool senderPool;
    private final String holder = Ids.random(8);
    private Future<?> expiry = CompletableFuture.completedFuture(null);
    private boolean begun;
    private boolean outdated;

    DeliverySession(TargetConnection connection, Services services) {
        this.services = services;
        this.connection = connection;
        this.subscriptionTarget = connection.subscriptionTarget();
        this.senderPool = new SenderPool(
                delivery -> connection.send(delivery.body()),
                connection.policy(),
                services.senderThreads(),
                services.clock());
    }

    /** Works until the session is over. It has no attempt under way by then, unless it has broken them off. */
    void run() throws InterruptedException {
        try {
            for (Optional<Instant> next = tryTurn(); next.isPresent(); next = tryTurn()) {
                senderPool.awaitNeed(next.get());
            }
        } finally {
            expiry.cancel(false);
        }
    }

    boolean serves(String owner, String name) {
        return subscriptionTarget.owner().equals(owner)
                && subscriptionTarget.name().equals(name);
    }

    /** More may be due. */
    void wake() {
        senderPool.wake();
    }

    /** Whether the session ended with work that another should take up at once. */
    boolean leftWork() {
        return outdated || senderPool.isWoken();
    }

    /** Ends the session once the attempts under way have. */
    void finish() {
        senderPool.halt();
        senderPool.wake();
    }

    /** Ends the session now. What was under way stays pending, as though it had never been tried. */
    void abort() {
        senderPool.abandon();
        connection.close();
        senderPool.wake();
    }

    private Optional<Instant> tryTurn() throws InterruptedException {
        try {
            return turn();
        } catch (RuntimeException e) {
            boolean giveUp = connection.isClosed() || expiry.isDone();
            LOG.log(
                    giveUp ? Level.WARNING : Level.FINE,
                    e,
                    () -> "Deliveries to " + subscriptionTarget.name() + " cannot be recorded; they stay pending");
            Thread.sleep(TICK.toMillis() / 2);
            return giveUp ? Optional.empty() : Optional.of(services.clock().instant());
        }
    }

    /** Says when the next turn is due, unless this was the last. */
    private Optional<Instant> turn() {
        List<CompletedAttempt> results = connection.confirm(senderPool.results());
        // Before the queue is locked: a change to a subscription takes the two locks in this order.
        if (results.stream().anyMatch(result -> result.outcome().verdict() == Verdict.GONE)) {
            services.disable().accept(subscriptionTarget, "The receiver answered 410 Gone");
        }
        long asked = System.nanoTime();
        Optional<Turn> taken = services.database()
                .inTransaction(() -> services.leases()
                        .take(subscriptionTarget, holder, !begun)
                        .map(lease -> settle(lease, results)));
        if (taken.isEmpty()) {
            if (!senderPool.roomAfter(List.of()).isAll()) {
                abort();
            }
            return Optional.empty();
        }
        Turn turn = taken.get();
        begun = true;
        expiry.cancel(false);
        expiry = services.senderThreads().after(SAFE_TERM.minusNanos(System.nanoTime() - asked), this::abort);
        senderPool.exchange(results, turn.deliveries(), turn.lease().quietUntil());
        outdated = !turn.lease().current();
        return turn.last() ? Optional.empty() : Optional.of(turn.next());
    }

    private Turn settle(DeliveryLeases.Lease lease, List<CompletedAttempt> results) {
        Instant now = services.clock().instant();
        services.queue().record(subscriptionTarget.id(), results, connection.policy(), now);
        Instant quiet = latest(lease.quietUntil(), senderPool.quietUntil());
        if (!lease.current() || quiet.isAfter(now.plus(HORIZON))) {
            senderPool.halt();
        }
        DeliveryQueue.Room room = senderPool.roomAfter(results);
        List<DueDelivery> deliveries = List.of();
        Instant next = Instant.MAX;
        if (!senderPool.isHalted()) {
            deliveries = services.queue().due(subscriptionTarget.id(), room, now);
            next = services.queue().nextDue(subscriptionTarget.id(), now).orElse(next);
        }
        boolean last = room.isAll() && deliveries.isEmpty() && next.isAfter(now.plus(HORIZON));
        if (last) {
            // Read again, since the last attempt may have started after the first look. A change ends the pause.
            services.leases()
                    .release(subscriptionTarget, lease.current() ? latest(quiet, senderPool.quietUntil()) : null);
        }
        return new Turn(lease, deliveries, next.isBefore(now.plus(TICK)) ? next : now.plus(TICK), last);
    }

    private static Instant latest(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
