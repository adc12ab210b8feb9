package org.belfry.service.delivery;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.AttemptOutcome.Verdict;
import org.belfry.service.delivery.sender.DeliveryPolicy;

/** A finished attempt, and the state that it leaves its delivery in. */
record CompletedAttempt(DueDelivery delivery, AttemptOutcome outcome, Instant started, Instant ended) {
    /** When to try again. There is no such time after a success, or when the delivery is dead. */
    Optional<Instant> retryAt(DeliveryPolicy policy) {
        Optional<Duration> wait = switch (outcome.verdict()) {
            case DELIVERED, IMPOSSIBLE -> Optional.empty();
            case GONE -> Optional.of(Duration.ZERO);
            case FAILED, OVERLOADED -> policy.waitAfter(failures(), ThreadLocalRandom.current());
        };
        return wait.map(scheduled ->
                ended.plus(scheduled.compareTo(outcome.retryAfter()) < 0 ? outcome.retryAfter() : scheduled));
    }

    /** A delivery that disabled its subscription waits for it to be enabled, with its schedule untouched. */
    int failures() {
        return delivery.failures() + (outcome.delivered() || outcome.verdict() == Verdict.GONE ? 0 : 1);
    }

    /** This result, with a success turned into a failure. */
    CompletedAttempt asFailure(String error) {
        return outcome.delivered()
                ? new CompletedAttempt(delivery, AttemptOutcome.failed(error), started, ended)
                : this;
    }
}
