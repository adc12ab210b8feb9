package org.belfry.service.delivery;

import java.time.Duration;
import java.time.Instant;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.AttemptOutcome.Verdict;
import org.belfry.service.delivery.sender.DeliveryPolicy;

/**
 * How fast a receiver may be sent to: by its target's limits, and by what it has said. An overloaded receiver halves the
 * attempts under way and gets a pause; each success wins one attempt back. Its sender pool's lock guards it.
 */
final class Throttle {
    private static final Duration LEAST_PAUSE = Duration.ofMillis(100);

    private final DeliveryPolicy policy;
    private int concurrency;
    private Instant quietUntil = Instant.EPOCH;

    Throttle(DeliveryPolicy policy) {
        this.policy = policy;
        this.concurrency = policy.concurrency();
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
        if (!policy.spacing().isZero()) {
            keepQuietUntil(now.plus(policy.spacing()));
        }
    }

    void ended(AttemptOutcome outcome, Instant now) {
        if (outcome.delivered()) {
            concurrency = Math.min(concurrency + 1, policy.concurrency());
        } else if (outcome.verdict() == Verdict.OVERLOADED) {
            concurrency = Math.max(concurrency / 2, 1);
            keepQuietUntil(now.plus(LEAST_PAUSE));
            keepQuietUntil(now.plus(outcome.retryAfter()));
        }
    }
}
