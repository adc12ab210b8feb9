package org.belfry.service.operations.monitor;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.belfry.settings.MonitorSettings;
import org.belfry.settings.Setting;

/** The monitors' settings, read once. */
record MonitorPolicy(
        Duration pingInterval,
        Duration checkInterval,
        Duration warnAfter,
        Duration failAfter,
        boolean permanentConnection,
        Map<Monitor.Type, HealthStatus> impacts) {

    static MonitorPolicy configured() {
        return new MonitorPolicy(
                MonitorSettings.PING_INTERVAL.get(),
                MonitorSettings.CHECK_INTERVAL.get(),
                MonitorSettings.WARN_AFTER.get(),
                MonitorSettings.FAIL_AFTER.get(),
                MonitorSettings.PERMANENT_CONNECTION.get(),
                Map.of(
                        Monitor.Type.CONNECTION, grade(MonitorSettings.CONNECTION_IMPACT),
                        Monitor.Type.PUBLISHER, grade(MonitorSettings.PUBLISHER_IMPACT),
                        Monitor.Type.SUBSCRIBER, grade(MonitorSettings.SUBSCRIBER_IMPACT)));
    }

    HealthStatus impact(Monitor.Type type) {
        return Objects.requireNonNull(impacts.get(type));
    }

    HealthStatus ofSilence(Duration silence) {
        if (silence.compareTo(failAfter) >= 0) {
            return HealthStatus.FAIL;
        }
        return silence.compareTo(warnAfter) >= 0 ? HealthStatus.WARN : HealthStatus.OK;
    }

    /** A node that has not checked for this long counts as having been away. */
    Duration lapse() {
        return checkInterval.multipliedBy(3).plusSeconds(2);
    }

    private static HealthStatus grade(Setting<String> setting) {
        return HealthStatus.valueOf(setting.get().toUpperCase(Locale.ROOT));
    }
}
