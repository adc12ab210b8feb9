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
import org.belfry.service.delivery.target.Outcome.Verdict;
import org.belfry.service.delivery.target.Workers;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.text.Ids;

/**
 * One node's spell of sending to one subscription, from taking the lease until nothing is due or the subscription
 * changes. Each turn is one transaction that renews the lease, records what the crew has done and loads it with more.
 */
final class Shift {
    /** The longest time between turns. */
    static final Duration TICK = Duration.ofSeconds(2);

    /** A shift stays for what is due this soon. The postmaster looks often enough to start another for the rest. */
    static final Duration HORIZON = TICK.multipliedBy(2);

    /** Attempts are broken off this long after the last renewal, well before another node may take the lease. */
    private static final Duration SAFE_TERM = Leases.TERM.minusSeconds(3);

    private static final Logger LOG = Logger.getLogger(Shift.class.getName());

    /** What all shifts work with. {@code disable} disables a subscription for a reason. */
    record Tools(
            Database database,
            Leases leases,
            Ledger ledger,
            Workers workers,
            Clock clock,
            BiConsumer<Recipient, String> disable) {}

    /** What a turn found: {@code last} if it gave up the lease, and otherwise {@code next} is when the next is due. */
    private record Turn(Leases.Lease lease, List<Parcel> parcels, Instant next, boolean last) {}

    private final Tools tools;
    private final Outlet outlet;
    private final Recipient recipient;
    private final Crew crew;
    private final String holder = Ids.random(8);
    private Future<?> expiry = CompletableFuture.completedFuture(null);
    private boolean begun;
    private boolean outdated;

    Shift(Outlet outlet, Tools tools) {
        this.tools = tools;
        this.outlet = outlet;
        this.recipient = outlet.recipient();
        this.crew = new Crew(parcel -> outlet.send(parcel.body()), outlet.pace(), tools.workers(), tools.clock());
    }

    /** Works until the shift is over. It has no attempt under way by then, unless it has broken them off. */
    void run() throws InterruptedException {
        try {
            for (Optional<Instant> next = tryTurn(); next.isPresent(); next = tryTurn()) {
                crew.awaitNeed(next.get());
            }
        } finally {
            expiry.cancel(false);
        }
    }

    boolean serves(String owner, String name) {
        return recipient.owner().equals(owner) && recipient.name().equals(name);
    }

    /** More may be due. */
    void wake() {
        crew.wake();
    }

    /** Whether the shift ended with work that another should take up at once. */
    boolean leftWork() {
        return outdated || crew.isWoken();
    }

    /** Ends the shift once the attempts under way have. */
    void finish() {
        crew.halt();
        crew.wake();
    }

    /** Ends the shift now. What was under way stays pending, as though it had never been tried. */
    void breakOff() {
        crew.abandon();
        outlet.close();
        crew.wake();
    }

    private Optional<Instant> tryTurn() throws InterruptedException {
        try {
            return turn();
        } catch (RuntimeException e) {
            boolean giveUp = outlet.isClosed() || expiry.isDone();
            LOG.log(
                    giveUp ? Level.WARNING : Level.FINE,
                    e,
                    () -> "Deliveries to " + recipient.name() + " cannot be recorded; they stay pending");
            Thread.sleep(TICK.toMillis() / 2);
            return giveUp ? Optional.empty() : Optional.of(tools.clock().instant());
        }
    }

    /** Says when the next turn is due, unless this was the last. */
    private Optional<Instant> turn() {
        List<Result> results = outlet.confirm(crew.results());
        // Before the queue is locked: a change to a subscription takes the two locks in this order.
        if (results.stream().anyMatch(result -> result.outcome().verdict() == Verdict.GONE)) {
            tools.disable().accept(recipient, "The receiver answered 410 Gone");
        }
        long asked = System.nanoTime();
        Optional<Turn> taken = tools.database()
                .inTransaction(
                        () -> tools.leases().take(recipient, holder, !begun).map(lease -> settle(lease, results)));
        if (taken.isEmpty()) {
            if (!crew.roomAfter(List.of()).isAll()) {
                breakOff();
            }
            return Optional.empty();
        }
        Turn turn = taken.get();
        begun = true;
        expiry.cancel(false);
        expiry = tools.workers().after(SAFE_TERM.minusNanos(System.nanoTime() - asked), this::breakOff);
        crew.exchange(results, turn.parcels(), turn.lease().quietUntil());
        outdated = !turn.lease().current();
        return turn.last() ? Optional.empty() : Optional.of(turn.next());
    }

    private Turn settle(Leases.Lease lease, List<Result> results) {
        Instant now = tools.clock().instant();
        tools.ledger().record(recipient.id(), results, outlet.pace(), now);
        Instant quiet = latest(lease.quietUntil(), crew.quietUntil());
        if (!lease.current() || quiet.isAfter(now.plus(HORIZON))) {
            crew.halt();
        }
        Ledger.Room room = crew.roomAfter(results);
        List<Parcel> parcels = List.of();
        Instant next = Instant.MAX;
        if (!crew.isHalted()) {
            parcels = tools.ledger().due(recipient.id(), room, now);
            next = tools.ledger().nextDue(recipient.id(), now).orElse(next);
        }
        boolean last = room.isAll() && parcels.isEmpty() && next.isAfter(now.plus(HORIZON));
        if (last) {
            // Read again, since the last attempt may have started after the first look. A change ends the pause.
            tools.leases().release(recipient, lease.current() ? latest(quiet, crew.quietUntil()) : null);
        }
        return new Turn(lease, parcels, next.isBefore(now.plus(TICK)) ? next : now.plus(TICK), last);
    }

    private static Instant latest(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
