package org.belfry.service.operations.monitor;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How one monitor stands.
 *
 * @param subscription the listener port that a subscriber monitor watches
 * @param impact the worst that it can make the health
 */
public record Monitor(
        Type type, @Nullable String subscription, Grade status, Grade impact, Instant since, String detail) {

    /** What a monitor watches. */
    public enum Type {
        CONNECTION,
        PUBLISHER,
        SUBSCRIBER;

        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The worst status among the monitors of one type, whatever their impact. */
    public static Grade worst(List<Monitor> monitors, Type type) {
        return monitors.stream()
                .filter(monitor -> monitor.type == type)
                .map(Monitor::status)
                .reduce(Grade.OK, Grade::worse);
    }

    /** This monitor after a new finding. */
    Monitor found(Grade newStatus, String newDetail, Instant now) {
        return new Monitor(type, subscription, newStatus, impact, newStatus == status ? since : now, newDetail);
    }
}
