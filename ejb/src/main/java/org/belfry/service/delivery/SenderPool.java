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
import java.util.function.Consumer;
import java.util.function.Function;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.AttemptOutcome.Verdict;
import org.belfry.service.delivery.sender.DeliveryPolicy;
import org.jspecify.annotations.Nullable;

/**
 * The threads that make one subscription's attempts. They never wait for the database: the session loads deliveries
 * ahead of them and records their results afterwards. A delivery stays loaded until its result is recorded.
 */
final class SenderPool {
    private static final int MAX_LOADED = 512;
    private static final long MAX_LOADED_BYTES = 8L << 20;

    /** How long results are collected into one write, while loaded deliveries are waiting and while none is. */
    private static final Duration LINGER_BUSY = Duration.ofMillis(100);

    private static final Duration LINGER_IDLE = Duration.ofMillis(10);

    private final Function<DueDelivery, AttemptOutcome> attempt;
    private final Consumer<CompletedAttempt> late;
    private final Throttle throttle;
    private final Executor threads;
    private final Clock clock;

    private final Map<String, DueDelivery> loaded = new HashMap<>();
    private final Queue<DueDelivery> waiting = new ArrayDeque<>();
    private final List<CompletedAttempt> results = new ArrayList<>();
    /** As stored, and then the results that are not recorded yet. Null if the target uses none. */
    private @Nullable CircuitBreaker breaker;

    private int senders;
    private boolean woken;
    private boolean halted;
    private boolean abandoned;

    /**
     * @param attempt makes an attempt, and does not throw
     * @param late is told of each attempt that may reach the receiver out of order, and does not block
     */
    SenderPool(
            Function<DueDelivery, AttemptOutcome> attempt,
            Consumer<CompletedAttempt> late,
            DeliveryPolicy policy,
            Executor threads,
            Clock clock) {
        this.attempt = attempt;
        this.late = late;
        this.throttle = new Throttle(policy);
        this.threads = threads;
        this.clock = clock;
    }

    /** What could be loaded once these results are recorded. */
    synchronized DeliveryQueue.Capacity capacityAfter(List<CompletedAttempt> recording) {
        Map<String, DueDelivery> left = new HashMap<>(loaded);
        recording.forEach(result -> left.remove(result.delivery().eventId()));
        long bytes =
                left.values().stream().mapToLong(one -> one.body().length()).sum();
        return new DeliveryQueue.Capacity(
                MAX_LOADED - left.size(),
                MAX_LOADED_BYTES - bytes,
                left.values().stream().map(DueDelivery::keys).toList());
    }

    /** Drops results that have been recorded, and adds deliveries, none to start before {@code pausedUntil}. */
    synchronized void update(
            List<CompletedAttempt> recorded,
            List<DueDelivery> deliveries,
            Instant pausedUntil,
            @Nullable CircuitBreaker stored) {
        results.subList(0, recorded.size()).clear();
        recorded.forEach(result -> loaded.remove(result.delivery().eventId()));
        throttle.pauseUntil(pausedUntil);
        breaker = stored == null ? null : stored.after(results);
        if (!halted && !hasOpened(stored)) {
            deliveries.forEach(delivery -> loaded.put(delivery.eventId(), delivery));
            waiting.addAll(deliveries);
            startSenders();
        }
    }

    /** The results that are not recorded yet. Clears the wake-up flag, since the caller is about to load more. */
    synchronized List<CompletedAttempt> results() {
        woken = false;
        return List.copyOf(results);
    }

    /** Waits until it is worth going to the database, and at most until the deadline. */
    synchronized void awaitWork(Instant deadline) throws InterruptedException {
        while (true) {
            boolean idle = waiting.isEmpty();
            Instant until = deadline;
            if (!results.isEmpty()) {
                Instant lingered = results.get(0).ended().plus(idle ? LINGER_IDLE : LINGER_BUSY);
                until = lingered.isBefore(until) ? lingered : until;
            }
            Duration rest = Duration.between(clock.instant(), until);
            boolean needed = (woken && idle) || (!results.isEmpty() && senders == 0);
            if (needed || results.size() >= MAX_LOADED / 2 || rest.isNegative() || rest.isZero()) {
                return;
            }
            TimeUnit.NANOSECONDS.timedWait(this, rest.toNanos());
        }
    }

    /** The deliveries that are loaded, and whose attempt has not started. */
    synchronized long[] waitingIds() {
        return waiting.stream().mapToLong(DueDelivery::id).toArray();
    }

    /** Forgets those of these deliveries whose attempt has not started. */
    synchronized void unload(List<Long> ids) {
        waiting.removeIf(delivery -> ids.contains(delivery.id()) && loaded.remove(delivery.eventId(), delivery));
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
        unloadWaiting();
    }

    /**
     * Halts, because the attempts under way are about to be aborted. Their failures will not count. The lease may be
     * lost already, so they and all unrecorded attempts count as late.
     */
    synchronized void abandon() {
        if (!abandoned) {
            results.forEach(late);
        }
        abandoned = true;
        halt();
    }

    synchronized boolean isHalted() {
        return halted;
    }

    synchronized Instant pausedUntil() {
        return throttle.pausedUntil();
    }

    private void unloadWaiting() {
        waiting.forEach(delivery -> loaded.remove(delivery.eventId()));
        waiting.clear();
        notifyAll();
    }

    private boolean hasOpened(@Nullable CircuitBreaker earlier) {
        return earlier != null && !earlier.open() && breaker != null && breaker.open();
    }

    private void startSenders() {
        for (int wanted = waiting.size(); wanted > 0 && senders < throttle.concurrency(); wanted--) {
            threads.execute(this::work);
            senders++;
        }
    }

    private void work() {
        for (DueDelivery delivery = next(); delivery != null; delivery = next()) {
            Instant started = clock.instant();
            AttemptOutcome outcome = attempt.apply(delivery);
            finish(new CompletedAttempt(delivery, outcome, started, clock.instant()));
        }
    }

    /** The next delivery, once the throttle allows it, or null when this sender is to leave. */
    private synchronized @Nullable DueDelivery next() {
        try {
            while (!waiting.isEmpty() && senders <= throttle.concurrency()) {
                Instant now = clock.instant();
                if (!now.isBefore(throttle.pausedUntil())) {
                    throttle.started(now);
                    return waiting.remove();
                }
                TimeUnit.NANOSECONDS.timedWait(
                        this, Duration.between(now, throttle.pausedUntil()).toNanos());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        senders--;
        notifyAll();
        return null;
    }

    private synchronized void finish(CompletedAttempt result) {
        if (abandoned || result.outcome().unanswered()) {
            late.accept(result);
        }
        if (abandoned && !result.outcome().delivered()) {
            loaded.remove(result.delivery().eventId());
            wake();
            return;
        }
        results.add(result);
        throttle.ended(result.outcome(), result.ended());
        CircuitBreaker earlier = breaker;
        breaker = earlier == null ? null : earlier.after(result);
        if (hasOpened(earlier)) {
            unloadWaiting();
        }
        if (result.outcome().verdict() == Verdict.GONE) {
            halt();
        }
        startSenders();
        if (results.size() == 1 || results.size() == MAX_LOADED / 2) {
            notifyAll();
        }
    }
}
