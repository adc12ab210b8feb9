package org.belfry.service.operations.monitor;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;

/** A monitor's status, or the health of the whole. */
public enum Grade {
    OK,
    WARN,
    FAIL;

    /** The health that some monitors add up to. */
    public static Grade of(List<Monitor> monitors) {
        return monitors.stream()
                .map(monitor -> monitor.status().atMost(monitor.impact()))
                .reduce(OK, Grade::worse);
    }

    Grade worse(Grade other) {
        return compareTo(other) >= 0 ? this : other;
    }

    private Grade atMost(Grade limit) {
        return compareTo(limit) <= 0 ? this : limit;
    }

    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
