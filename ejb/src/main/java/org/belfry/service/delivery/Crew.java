package org.belfry.service.delivery;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.belfry.service.delivery.target.Outcome;
import org.belfry.service.delivery.target.Outcome.Verdict;
import org.belfry.service.delivery.target.Pace;
import org.jspecify.annotations.Nullable;

/**
 * The threads that make one subscription's attempts. They never wait for the database: their shift loads parcels ahead
 * of them and collects their results behind them. A parcel is in hand from when it is loaded until it is settled.
 */
final class Crew {
    private static final int MOST_IN_HAND = 512;
    private static final long MOST_BYTES = 8L << 20;

    /** How long results gather while the crew has more to do, and while it could do more if it had it. */
    private static final Duration GATHER_BUSY = Duration.ofMillis(100);

    private static final Duration GATHER_HUNGRY = Duration.ofMillis(10);

    private final Function<Parcel, Outcome> attempt;
    private final Throttle throttle;
    private final Executor threads;
    private final Clock clock;

    private final Map<String, Parcel> inHand = new HashMap<>();
    private final Queue<Parcel> waiting = new ArrayDeque<>();
    private final List<Result> results = new ArrayList<>();
    private int senders;
    private boolean woken;
    private boolean halted;
    private boolean abandoned;

    /** The function makes an attempt, and does not throw. */
    Crew(Function<Parcel, Outcome> attempt, Pace pace, Executor threads, Clock clock) {
        this.attempt = attempt;
        this.throttle = new Throttle(pace);
        this.threads = threads;
        this.clock = clock;
    }

    /** What could be loaded once these results are settled. */
    synchronized Ledger.Room roomAfter(List<Result> settling) {
        Map<String, Parcel> left = new HashMap<>(inHand);
        settling.forEach(result -> left.remove(result.parcel().eventId()));
        long bytes = left.values().stream().mapToLong(p -> p.body().length()).sum();
        return new Ledger.Room(MOST_IN_HAND - left.size(), MOST_BYTES - bytes, List.copyOf(left.keySet()));
    }

    /** Lets go of results that have been recorded, and takes on parcels, none to start before {@code quietUntil}. */
    synchronized void exchange(List<Result> settled, List<Parcel> parcels, Instant quietUntil) {
        results.subList(0, settled.size()).clear();
        settled.forEach(result -> inHand.remove(result.parcel().eventId()));
        throttle.keepQuietUntil(quietUntil);
        if (!halted) {
            parcels.forEach(parcel -> inHand.put(parcel.eventId(), parcel));
            waiting.addAll(parcels);
            hire();
        }
    }

    /** The results that are not settled yet. Whoever woke the crew before this call has been heard. */
    synchronized List<Result> results() {
        woken = false;
        return List.copyOf(results);
    }

    /** Waits until it is worth going to the database, and at most until the deadline. */
    synchronized void awaitNeed(Instant deadline) throws InterruptedException {
        while (true) {
            boolean hungry = waiting.isEmpty();
            Instant until = deadline;
            if (!results.isEmpty()) {
                Instant gathered = results.get(0).ended().plus(hungry ? GATHER_HUNGRY : GATHER_BUSY);
                until = gathered.isBefore(until) ? gathered : until;
            }
            Duration rest = Duration.between(clock.instant(), until);
            boolean needed = (woken && hungry) || (!results.isEmpty() && senders == 0);
            if (needed || results.size() >= MOST_IN_HAND / 2 || rest.isNegative() || rest.isZero()) {
                return;
            }
            TimeUnit.NANOSECONDS.timedWait(this, rest.toNanos());
        }
    }

    /** There may be more to load. */
    synchronized void wake() {
        woken = true;
        notifyAll();
    }

    synchronized boolean isWoken() {
        return woken;
    }

    /** Starts no more attempts, for good. Those under way go on. */
    synchronized void halt() {
        halted = true;
        waiting.forEach(parcel -> inHand.remove(parcel.eventId()));
        waiting.clear();
        notifyAll();
    }

    /** Halts, because the attempts under way are about to be broken off. Their failures are not the receiver's. */
    synchronized void abandon() {
        abandoned = true;
        halt();
    }

    synchronized boolean isHalted() {
        return halted;
    }

    synchronized Instant quietUntil() {
        return throttle.quietUntil();
    }

    private void hire() {
        for (int wanted = waiting.size(); wanted > 0 && senders < throttle.concurrency(); wanted--) {
            threads.execute(this::work);
            senders++;
        }
    }

    private void work() {
        for (Parcel parcel = next(); parcel != null; parcel = next()) {
            Instant started = clock.instant();
            Outcome outcome = attempt.apply(parcel);
            finish(new Result(parcel, outcome, started, clock.instant()));
        }
    }

    /** The next parcel, once the throttle allows it, or null when this sender is to leave. */
    private synchronized @Nullable Parcel next() {
        try {
            while (!waiting.isEmpty() && senders <= throttle.concurrency()) {
                Instant now = clock.instant();
                if (!now.isBefore(throttle.quietUntil())) {
                    throttle.started(now);
                    return waiting.remove();
                }
                TimeUnit.NANOSECONDS.timedWait(
                        this, Duration.between(now, throttle.quietUntil()).toNanos());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        senders--;
        notifyAll();
        return null;
    }

    private synchronized void finish(Result result) {
        if (abandoned && !result.outcome().delivered()) {
            inHand.remove(result.parcel().eventId());
            wake();
            return;
        }
        results.add(result);
        throttle.ended(result.outcome(), result.ended());
        if (result.outcome().verdict() == Verdict.GONE) {
            halt();
        }
        hire();
        if (results.size() == 1 || results.size() == MOST_IN_HAND / 2) {
            notifyAll();
        }
    }
}
