package org.belfry.internal.change;

import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.EventIds;
import org.belfry.internal.event.Events;

/** Gives new events their first revision, and an id and a time if they have none. */
public final class Stamper {
    private final AtomicReference<Instant> lastStamped = new AtomicReference<>(Instant.EPOCH);
    private final Clock clock;

    public Stamper(Clock clock) {
        this.clock = clock;
    }

    /** Times never repeat, so a query returns events without times of their own in the order that they came. */
    public CommonBaseEvent stamp(CommonBaseEvent event) {
        Instant now = lastStamped.accumulateAndGet(
                clock.instant(), (last, time) -> time.isAfter(last) ? time : last.plus(1, ChronoUnit.MICROS));
        String id = event.getGlobalInstanceId();
        return Events.stamp(
                event,
                id == null ? EventIds.next(now) : id,
                Objects.requireNonNullElse(event.getCreationTime(), now),
                1);
    }
}
