package org.belfry.service.delivery;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.AttemptOutcome.Verdict;
import org.belfry.service.platform.text.Documents;
import org.jspecify.annotations.Nullable;

/**
 * Stops sending to a receiver that is down. The breaker opens when the first attempts of many events fail in a row. Retries do not
 * count, so messages that always fail do not open it. While it is open one delivery at a time is sent as a probe, and
 * the first answer below 500 closes it. This is its state, which is stored with the subscription's queue.
 *
 * @param version the subscription's; the state holds until that changes
 * @param failures the attempts that have counted since the last such answer, probes included
 * @param lastEvent the event of the last of those, which does not count twice in a row
 * @param probeAt when the next probe may start
 * @param failedProbe the last probe, until the deliveries whose schedule had run out by then are dealt with
 */
public record CircuitBreaker(
        long version,
        int failures,
        String lastEvent,
        Instant probeAt,
        @Nullable FailedProbe failedProbe) {
    static final int THRESHOLD = 10;

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(15);
    private static final Set<Integer> UNAVAILABLE = Set.of(502, 503, 504);

    /** {@code unreachable} is false for an answer such as 500, which may have been about that one notification. */
    public record FailedProbe(Instant time, String error, boolean unreachable) {}

    /** The state that was stored for this version of a subscription, or else a closed breaker. */
    public static CircuitBreaker read(@Nullable String stored, long version) {
        CircuitBreaker breaker = stored == null ? null : Documents.read(stored, CircuitBreaker.class);
        return breaker != null && breaker.version == version ? breaker : closed(version);
    }

    /** Whether the receiver counts as down. */
    public boolean open() {
        return failures >= THRESHOLD;
    }

    /** Probes take the oldest and the newest delivery in turn, so that a run of bad ones at one end cannot hide a recovery. */
    boolean probesNewest() {
        return failures % 2 == 0;
    }

    CircuitBreaker withoutFailedProbe() {
        return new CircuitBreaker(version, failures, lastEvent, probeAt, null);
    }

    CircuitBreaker after(List<CompletedAttempt> attempts) {
        CircuitBreaker state = this;
        for (CompletedAttempt attempt : attempts) {
            state = state.after(attempt);
        }
        return state;
    }

    CircuitBreaker after(CompletedAttempt attempt) {
        AttemptOutcome outcome = attempt.outcome();
        Integer status = outcome.status();
        if (outcome.delivered() || (status != null && status < 500)) {
            return closed(version);
        }
        DueDelivery delivery = attempt.delivery();
        boolean counts = open()
                ? !attempt.started().isBefore(probeAt)
                : delivery.failures() == 0 && !delivery.eventId().equals(lastEvent);
        if (!counts || outcome.verdict() == Verdict.IMPOSSIBLE) {
            return this;
        }
        FailedProbe probe = open()
                ? new FailedProbe(
                        attempt.started(),
                        String.valueOf(outcome.error()),
                        status == null || UNAVAILABLE.contains(status))
                : null;
        return new CircuitBreaker(
                version, failures + 1, delivery.eventId(), attempt.ended().plus(waitAfter(failures + 1)), probe);
    }

    /** A second when the breaker opens, and twice as long after each probe. */
    private static Duration waitAfter(int failures) {
        Duration wait = Duration.ofSeconds(1L << Math.min(Math.max(failures - THRESHOLD, 0), 10));
        return wait.compareTo(LONGEST_WAIT) < 0 ? wait : LONGEST_WAIT;
    }

    private static CircuitBreaker closed(long version) {
        return new CircuitBreaker(version, 0, "", Instant.EPOCH, null);
    }
}
