package org.belfry.service.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.RowReader;
import org.belfry.service.platform.text.Documents;
import org.jspecify.annotations.Nullable;

/** The right to send a subscription's deliveries. It is timed by the database, so nodes' clocks need not agree. */
@ApplicationScoped
public class DeliveryLeases {
    /** How long a dead node holds a subscription up. */
    static final Duration TERM = Duration.ofSeconds(15);

    private static final String TAKE = """
            update belfry_delivery_queue q set holder = ?, held_until = clock_timestamp() + interval '%d seconds'
            where subscription_id = ?
              and (holder = ? and held_until >= ? or ? and (holder is null or held_until < clock_timestamp()))
            returning held_until, breaker, case when quiet_version = ? then quiet_until end as quiet_until, %s,
                exists (select from belfry_late_attempt where subscription_id = q.subscription_id and due_at <= ?) as repeats_due,
                exists (select from belfry_subscription where id = q.subscription_id and rules_version = ? and enabled) as current""".formatted(TERM.toSeconds(), EventOrder.PLAN_AFRESH);

    @Inject
    Database database;

    /**
     * A lease that is held.
     *
     * @param current the subscription is enabled, and as the holder knows it
     * @param pausedUntil no attempt may start before this
     * @param repeatsDue {@link LateAttempts} has work for the holder
     */
    record Lease(Instant heldUntil, boolean current, Instant pausedUntil, boolean repeatsDue, CircuitBreaker breaker) {}

    /**
     * Takes or renews the lease, and locks the queue until the transaction ends. Only a holder's first call, with no
     * {@code last}, takes a free lease: if another holder has had it since, the deliveries that this one loaded are out
     * of date. The same holds if the database was set back to before {@code last}, since it then reuses their ids.
     */
    Optional<Lease> take(SubscriptionTarget target, String holder, @Nullable Lease last, Instant now) {
        return database.first(
                TAKE,
                row -> new Lease(
                        RowReader.instant(row, "held_until"),
                        row.getBoolean("current"),
                        Objects.requireNonNullElse(RowReader.instantOrNull(row, "quiet_until"), Instant.EPOCH),
                        row.getBoolean("repeats_due"),
                        CircuitBreaker.read(row.getString("breaker"), target.version())),
                holder,
                target.id(),
                holder,
                last == null ? Instant.EPOCH : last.heldUntil(),
                last == null,
                target.version(),
                now,
                target.version());
    }

    /** Gives up a lease that this transaction has taken. The pause holds until the subscription changes. */
    void release(SubscriptionTarget target, Instant pausedUntil) {
        database.update(
                "update belfry_delivery_queue set holder = null, held_until = null, quiet_until = ?, quiet_version = ?"
                        + " where subscription_id = ?",
                pausedUntil,
                target.version(),
                target.id());
    }

    /** Stores the breaker's state, in the transaction that took the lease. */
    void save(SubscriptionTarget target, CircuitBreaker breaker) {
        database.update(
                "update belfry_delivery_queue set breaker = ? where subscription_id = ?",
                Documents.write(breaker),
                target.id());
    }

    /** Ends the pause that a receiver or a rate limit asked for, and closes the circuit breaker. */
    void endPause(String owner, String subscription) {
        database.update("""
                update belfry_delivery_queue set quiet_until = null, breaker = null
                where subscription_id = (select id from belfry_subscription where owner = ? and name = ?)""", owner, subscription);
    }
}
