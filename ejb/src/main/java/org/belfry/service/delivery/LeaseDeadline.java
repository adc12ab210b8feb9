package org.belfry.service.delivery;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/**
 * When a holder must stop sending, unless it has renewed its lease. It is read on two clocks: the monotonic one stands
 * still while a machine is suspended, and the wall clock can be set back.
 */
final class LeaseDeadline {
    /** Ends well before another node may take the lease. */
    private static final Duration SAFE_TERM = DeliveryLeases.TERM.minusSeconds(3);

    private final Clock clock;
    private final Instant wallTime;
    private final long nanoTime = System.nanoTime() + SAFE_TERM.toNanos();

    /** The deadline of a lease that is about to be taken or renewed. */
    LeaseDeadline(Clock clock) {
        this.clock = clock;
        wallTime = clock.instant().plus(SAFE_TERM);
    }

    Duration remaining() {
        return Duration.ofNanos(nanoTime - System.nanoTime());
    }

    boolean hasPassed() {
        return remaining().isNegative() || clock.instant().isAfter(wallTime);
    }
}
