package org.belfry.service.delivery;

import java.time.Duration;
import java.time.Instant;
import org.belfry.service.delivery.target.Outcome;
import org.belfry.service.delivery.target.Outcome.Verdict;
import org.belfry.service.delivery.target.Pace;

/**
 * How fast a receiver may be sent to: by its target's limits, and by what it has said. An overloaded receiver halves the
 * attempts under way and gets a pause; each success wins one attempt back. Its crew's lock guards it.
 */
final class Throttle {
    private static final Duration LEAST_PAUSE = Duration.ofMillis(100);

    private final Pace pace;
    private int concurrency;
    private Instant quietUntil = Instant.EPOCH;

    Throttle(Pace pace) {
        this.pace = pace;
        this.concurrency = pace.concurrency();
    }

    /** How many attempts may be under way now. */
    int concurrency() {
        return concurrency;
    }

    /** No attempt may start before this. */
    Instant quietUntil() {
        return quietUntil;
    }

    void keepQuietUntil(Instant time) {
        if (time.isAfter(quietUntil)) {
            quietUntil = time;
        }
    }

    void started(Instant now) {
        if (!pace.spacing().isZero()) {
            keepQuietUntil(now.plus(pace.spacing()));
        }
    }

    void ended(Outcome outcome, Instant now) {
        if (outcome.delivered()) {
            concurrency = Math.min(concurrency + 1, pace.concurrency());
        } else if (outcome.verdict() == Verdict.OVERLOADED) {
            concurrency = Math.max(concurrency / 2, 1);
            keepQuietUntil(now.plus(LEAST_PAUSE));
            keepQuietUntil(now.plus(outcome.retryAfter()));
        }
    }
}
