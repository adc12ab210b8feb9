package org.belfry.service.delivery;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;

/** Where a delivery stands. */
public enum DeliveryState {
    PENDING,
    DELIVERED,
    DEAD,
    /** An administrator gave it up. It is never listed, and is kept only so that a trace can say so. */
    DISCARDED;

    static final List<DeliveryState> LISTED = List.of(PENDING, DELIVERED, DEAD);

    static DeliveryState stored(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    /** The state that is spelt so in the API. */
    public static DeliveryState named(String name) {
        return LISTED.stream()
                .filter(state -> state.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new BelfryException(Reason.INVALID, "state must be pending, delivered or dead"));
    }

    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
