package org.belfry.service.platform.lifecycle;

import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.link.Broker;
import org.belfry.internal.link.Link;

/** Finds the broker, which the resource adapter supplies while it runs. */
public final class Brokers {
    private Brokers() {}

    /** Throws a {@code BelfryException} that is UNAVAILABLE if there is none. */
    public static Broker running() {
        return Link.broker()
                .orElseThrow(() -> new BelfryException(
                        Reason.UNAVAILABLE, "Belfry's resource adapter is not running, so there is no broker"));
    }
}
