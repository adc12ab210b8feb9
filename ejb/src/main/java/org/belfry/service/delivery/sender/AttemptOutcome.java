package org.belfry.service.delivery.sender;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How one attempt went.
 *
 * @param status the HTTP status, when a receiver answered
 * @param exitCode a script's
 * @param output the start of what the receiver or script wrote
 * @param retryAfter how long the receiver asked to be left alone
 * @param unanswered the request was sent, and the receiver may still be working on it
 */
public record AttemptOutcome(
        Verdict verdict,
        @Nullable String error,
        @Nullable Integer status,
        @Nullable Integer exitCode,
        @Nullable String output,
        Duration retryAfter,
        boolean unanswered) {

    /** How many bytes of a reply, or of each of a script's streams, are kept. */
    public static final int OUTPUT_LIMIT = 4096;

    /** What follows from an attempt. */
    public enum Verdict {
        DELIVERED,
        /** Try again, by the schedule. */
        FAILED,
        /** Try again, and send less at a time. */
        OVERLOADED,
        /** The receiver wants no more: disable the subscription. */
        GONE,
        /** Trying again cannot help until the target is changed. */
        IMPOSSIBLE
    }

    public static AttemptOutcome of(Verdict verdict, @Nullable String error) {
        return new AttemptOutcome(verdict, error, null, null, null, Duration.ZERO, false);
    }

    public static AttemptOutcome failed(String error) {
        return of(Verdict.FAILED, error);
    }

    public static AttemptOutcome unanswered(String error) {
        return new AttemptOutcome(Verdict.FAILED, error, null, null, null, Duration.ZERO, true);
    }

    public boolean delivered() {
        return verdict == Verdict.DELIVERED;
    }
}
