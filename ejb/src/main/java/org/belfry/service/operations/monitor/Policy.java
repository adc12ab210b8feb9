package org.belfry.service.operations.monitor;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.belfry.settings.MonitorSettings;
import org.belfry.settings.Setting;

/** The monitors' settings, read once. */
record Policy(
        Duration pingInterval,
        Duration checkInterval,
        Duration warnAfter,
        Duration failAfter,
        boolean permanentConnection,
        Map<Monitor.Type, Grade> impacts) {

    static Policy configured() {
        return new Policy(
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

    Grade impact(Monitor.Type type) {
        return Objects.requireNonNull(impacts.get(type));
    }

    Grade ofSilence(Duration silence) {
        if (silence.compareTo(failAfter) >= 0) {
            return Grade.FAIL;
        }
        return silence.compareTo(warnAfter) >= 0 ? Grade.WARN : Grade.OK;
    }

    /** A node that has not checked for this long counts as having been away. */
    Duration lapse() {
        return checkInterval.multipliedBy(3).plusSeconds(2);
    }

    private static Grade grade(Setting<String> setting) {
        return Grade.valueOf(setting.get().toUpperCase(Locale.ROOT));
    }
}
