package org.belfry.service.routing.relay;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * How long changes gather before they are sequenced. Each batch costs three commits however small it is, so a busy owner's
 * changes wait a little longer, which leaves the processors to its publishers.
 */
final class SequencerPace {
    static final Duration QUIET = Duration.ofMillis(2);
    static final Duration BUSY = Duration.ofMillis(25);

    private static final long BUSY_PER_SECOND = 400;

    private final Map<String, Reading> readings = new ConcurrentHashMap<>();

    private record Reading(long head, long nanoTime, boolean busy) {}

    /** Call this a few times a second with the position of the owner's journal. */
    void observe(String owner, long head, long nanoTime) {
        readings.merge(owner, new Reading(head, nanoTime, false), (last, now) -> {
            double seconds = (nanoTime - last.nanoTime()) / 1e9;
            return new Reading(head, nanoTime, head - last.head() > BUSY_PER_SECOND * seconds);
        });
    }

    Duration of(String owner) {
        Reading last = readings.get(owner);
        return last != null && last.busy() ? BUSY : QUIET;
    }
}
