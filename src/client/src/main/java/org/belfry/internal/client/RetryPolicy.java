package org.belfry.internal.client;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;

/**
 * When to try again.
 *
 * @param retryFor for how long after the first attempt began another may begin
 * @param listener is called with each failure that will be retried
 */
public record RetryPolicy(Duration retryFor, Consumer<BelfryException> listener) {
    static final RetryPolicy NONE = new RetryPolicy(Duration.ZERO, failure -> {});

    private static final long FIRST_PAUSE_MILLIS = 100;
    private static final long LONGEST_PAUSE_MILLIS = 5000;

    interface Attempt<T> {
        T make() throws RetryableFailure;
    }

    <T> T run(Attempt<T> attempt) {
        long start = System.nanoTime();
        for (int failures = 0; ; failures++) {
            try {
                return attempt.make();
            } catch (RetryableFailure failure) {
                Duration pause = pauseAfter(failure, failures);
                if (pause.plusNanos(System.nanoTime() - start).compareTo(retryFor) > 0) {
                    throw failure.unavailable();
                }
                sleep(failure, pause);
            }
        }
    }

    /** Exponential back-off, with jitter so that a restarted server's clients do not all return at once. */
    static Duration pauseAfter(RetryableFailure failure, int earlierFailures) {
        long most = Math.min(FIRST_PAUSE_MILLIS << Math.min(earlierFailures, 10), LONGEST_PAUSE_MILLIS);
        Duration backoff = Duration.ofMillis(ThreadLocalRandom.current().nextLong(most / 2, most + 1));
        return backoff.compareTo(failure.retryAfter()) > 0 ? backoff : failure.retryAfter();
    }

    void sleep(RetryableFailure failure, Duration pause) {
        listener.accept(failure.unavailable());
        try {
            Thread.sleep(pause.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BelfryException(
                    Reason.UNAVAILABLE, failure.getMessage() + "; interrupted before the next attempt", e);
        }
    }
}
