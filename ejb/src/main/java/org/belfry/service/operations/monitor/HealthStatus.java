package org.belfry.service.operations.monitor;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;

/** A monitor's status, or the health of the whole. */
public enum HealthStatus {
    OK,
    WARN,
    FAIL;

    /** The health that some monitors add up to. */
    public static HealthStatus of(List<Monitor> monitors) {
        return monitors.stream()
                .map(monitor -> monitor.status().atMost(monitor.impact()))
                .reduce(OK, HealthStatus::worse);
    }

    HealthStatus worse(HealthStatus other) {
        return compareTo(other) >= 0 ? this : other;
    }

    private HealthStatus atMost(HealthStatus limit) {
        return compareTo(limit) <= 0 ? this : limit;
    }

    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
