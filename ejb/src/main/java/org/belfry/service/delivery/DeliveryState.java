package org.belfry.service.delivery;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Locale;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;

/** Where a delivery stands. */
public enum DeliveryState {
    PENDING,
    DELIVERED,
    DEAD;

    /** The state that is spelt so in the API and the database. */
    public static DeliveryState named(String name) {
        return Arrays.stream(values())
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
