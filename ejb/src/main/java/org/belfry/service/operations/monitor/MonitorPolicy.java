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
        Duration relayWarnAfter,
        Duration relayFailAfter,
        DeliveryWaits deliveries,
        BacklogSizes backlogs,
        boolean permanentConnection,
        Map<Monitor.Type, HealthStatus> impacts) {

    /** The most waiting messages, and the most dead or parked ones, that bring no warning. */
    record BacklogSizes(int waiting, int dead) {}

    /** How long deliveries may be failing, and how long none may succeed meanwhile. */
    record DeliveryWaits(Duration warnAfter, Duration failAfter) {}

    static MonitorPolicy configured() {
        return new MonitorPolicy(
                MonitorSettings.PING_INTERVAL.get(),
                MonitorSettings.CHECK_INTERVAL.get(),
                MonitorSettings.WARN_AFTER.get(),
                MonitorSettings.FAIL_AFTER.get(),
                MonitorSettings.RELAY_WARN_AFTER.get(),
                MonitorSettings.RELAY_FAIL_AFTER.get(),
                new DeliveryWaits(MonitorSettings.DELIVERY_WARN_AFTER.get(), MonitorSettings.DELIVERY_FAIL_AFTER.get()),
                new BacklogSizes(MonitorSettings.BACKLOG_WAITING.get(), MonitorSettings.BACKLOG_DEAD.get()),
                MonitorSettings.PERMANENT_CONNECTION.get(),
                Map.of(
                        Monitor.Type.CONNECTION, statusOf(MonitorSettings.CONNECTION_IMPACT),
                        Monitor.Type.PUBLISHER, statusOf(MonitorSettings.PUBLISHER_IMPACT),
                        Monitor.Type.SUBSCRIBER, statusOf(MonitorSettings.SUBSCRIBER_IMPACT),
                        Monitor.Type.DELIVERY, HealthStatus.WARN,
                        Monitor.Type.RELAY, statusOf(MonitorSettings.RELAY_IMPACT),
                        Monitor.Type.BACKLOG, HealthStatus.WARN));
    }

    HealthStatus impact(Monitor.Type type) {
        return Objects.requireNonNull(impacts.get(type));
    }

    HealthStatus ofSilence(Duration silence) {
        return ofWait(silence, warnAfter, failAfter);
    }

    HealthStatus ofStall(Duration stall) {
        return ofWait(stall, relayWarnAfter, relayFailAfter);
    }

    HealthStatus ofFailing(Duration failing, Duration withoutSuccess) {
        if (withoutSuccess.compareTo(deliveries.failAfter()) >= 0) {
            return HealthStatus.FAIL;
        }
        return failing.compareTo(deliveries.warnAfter()) >= 0 ? HealthStatus.WARN : HealthStatus.OK;
    }

    /** A node that has not checked for this long counts as having been away. */
    Duration lapse() {
        return checkInterval.multipliedBy(3).plusSeconds(2);
    }

    private static HealthStatus ofWait(Duration wait, Duration warn, Duration fail) {
        if (wait.compareTo(fail) >= 0) {
            return HealthStatus.FAIL;
        }
        return wait.compareTo(warn) >= 0 ? HealthStatus.WARN : HealthStatus.OK;
    }

    private static HealthStatus statusOf(Setting<String> setting) {
        return HealthStatus.valueOf(setting.get().toUpperCase(Locale.ROOT));
    }
}
