package org.belfry.service.delivery;

import java.time.Duration;
import java.time.Instant;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.AttemptOutcome.Verdict;
import org.belfry.service.delivery.sender.DeliveryPolicy;

/**
 * Limits the rate and concurrency of attempts, by the target's limits and by the receiver's answers (AIMD): an
 * overloaded receiver halves the concurrency and gets a pause, and each success adds one. The sender pool's lock guards
 * it.
 */
final class Throttle {
    private static final Duration MIN_PAUSE = Duration.ofMillis(100);

    private final DeliveryPolicy policy;
    private int concurrency;
    private Instant pausedUntil = Instant.EPOCH;

    Throttle(DeliveryPolicy policy) {
        this.policy = policy;
        this.concurrency = policy.concurrency();
    }

    /** How many attempts may be under way now. */
    int concurrency() {
        return concurrency;
    }

    /** No attempt may start before this. */
    Instant pausedUntil() {
        return pausedUntil;
    }

    void pauseUntil(Instant time) {
        if (time.isAfter(pausedUntil)) {
            pausedUntil = time;
        }
    }

    void started(Instant now) {
        if (!policy.spacing().isZero()) {
            pauseUntil(now.plus(policy.spacing()));
        }
    }

    void ended(AttemptOutcome outcome, Instant now) {
        if (outcome.delivered()) {
            concurrency = Math.min(concurrency + 1, policy.concurrency());
        } else if (outcome.verdict() == Verdict.OVERLOADED) {
            concurrency = Math.max(concurrency / 2, 1);
            pauseUntil(now.plus(MIN_PAUSE));
            pauseUntil(now.plus(outcome.retryAfter()));
        }
    }
}
