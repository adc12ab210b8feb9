package org.belfry.service.operations.monitor;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How one monitor stands.
 *
 * @param subscription the one that a subscriber or delivery monitor watches
 * @param impact the worst that it can make the health
 */
public record Monitor(
        Type type,
        @Nullable String subscription,
        HealthStatus status,
        HealthStatus impact,
        Instant since,
        String detail) {

    /** What a monitor watches. */
    public enum Type {
        CONNECTION,
        PUBLISHER,
        SUBSCRIBER,
        DELIVERY,
        RELAY,
        BACKLOG;

        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The worst status among the monitors of one type, whatever their impact. */
    public static HealthStatus worst(List<Monitor> monitors, Type type) {
        return monitors.stream()
                .filter(monitor -> monitor.type == type)
                .map(Monitor::status)
                .reduce(HealthStatus.OK, HealthStatus::worse);
    }

    /** This monitor after a new finding. */
    Monitor found(HealthStatus newStatus, String newDetail, Instant now) {
        return new Monitor(type, subscription, newStatus, impact, newStatus == status ? since : now, newDetail);
    }
}
