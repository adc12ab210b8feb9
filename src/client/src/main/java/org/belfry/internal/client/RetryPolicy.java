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
 * @param listener hears of each failure that will be retried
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
            } catch (RetryableFailure setback) {
                Duration pause = pauseAfter(setback, failures);
                if (pause.plusNanos(System.nanoTime() - start).compareTo(retryFor) > 0) {
                    throw setback.unavailable();
                }
                rest(setback, pause);
            }
        }
    }

    /** Doubles with each failure in a row, with jitter so that a restarted server's clients do not return at once. */
    static Duration pauseAfter(RetryableFailure setback, int earlierFailures) {
        long most = Math.min(FIRST_PAUSE_MILLIS << Math.min(earlierFailures, 10), LONGEST_PAUSE_MILLIS);
        Duration backoff = Duration.ofMillis(ThreadLocalRandom.current().nextLong(most / 2, most + 1));
        return backoff.compareTo(setback.retryAfter()) > 0 ? backoff : setback.retryAfter();
    }

    void rest(RetryableFailure setback, Duration pause) {
        listener.accept(setback.unavailable());
        try {
            Thread.sleep(pause.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BelfryException(
                    Reason.UNAVAILABLE, setback.getMessage() + "; interrupted before the next attempt", e);
        }
    }
}
