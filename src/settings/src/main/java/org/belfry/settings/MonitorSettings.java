package org.belfry.settings;

import java.time.Duration;

/** How often monitors check, their thresholds, and how they affect health. */
public final class MonitorSettings {
    public static final Setting<Duration> PING_INTERVAL =
            Setting.duration("monitor.ping-interval", "PT10S", "How often each listener port is pinged.");
    public static final Setting<Duration> CHECK_INTERVAL =
            Setting.duration("monitor.check-interval", "PT5S", "How often the monitors' statuses are worked out.");
    public static final Setting<Duration> WARN_AFTER = Setting.duration(
            "monitor.subscriber.warn-after", "PT30S", "How long a port may answer no ping before its monitor warns.");
    public static final Setting<Duration> FAIL_AFTER = Setting.duration(
            "monitor.subscriber.fail-after", "PT60S", "How long a port may answer no ping before its monitor fails.");
    public static final Setting<Duration> DELIVERY_WARN_AFTER = Setting.duration(
            "monitor.delivery.warn-after",
            "PT10S",
            "How long deliveries may be failing before their subscription's monitor warns.");
    public static final Setting<Duration> DELIVERY_FAIL_AFTER = Setting.duration(
            "monitor.delivery.fail-after",
            "PT60S",
            "How long deliveries may be failing, with no success, before their subscription's monitor fails.");
    public static final Setting<Duration> RELAY_WARN_AFTER = Setting.duration(
            "monitor.relay.warn-after",
            "PT10S",
            "How long committed changes may stand still before the relay monitor warns.");
    public static final Setting<Duration> RELAY_FAIL_AFTER = Setting.duration(
            "monitor.relay.fail-after",
            "PT60S",
            "How long committed changes may stand still before the relay monitor fails.");
    public static final Setting<Integer> BACKLOG_WAITING = Setting.count(
            "monitor.backlog.waiting",
            "100000",
            "How many messages may wait in one queue before the backlog monitor warns.");
    public static final Setting<Integer> BACKLOG_DEAD = Setting.count(
            "monitor.backlog.dead",
            "1000",
            "The same for a subscription's dead letters, and an owner's parked messages.");
    public static final Setting<Boolean> PERMANENT_CONNECTION = Setting.flag(
            "monitor.connection.permanent",
            "true",
            "Whether the broker should always be there. If not, the connection monitor only warns while it is away.");
    public static final Setting<String> CONNECTION_IMPACT = impact("connection");
    public static final Setting<String> PUBLISHER_IMPACT = impact("publisher");
    public static final Setting<String> SUBSCRIBER_IMPACT = impact("subscriber");
    public static final Setting<String> RELAY_IMPACT = Setting.of(
            "monitor.relay.impact",
            "warn",
            "The worst that a relay monitor makes the health: warn, or fail (the node is not ready).",
            text -> {
                if (!text.matches("warn|fail")) {
                    throw new IllegalArgumentException("expected warn or fail");
                }
                return text;
            });

    private MonitorSettings() {}

    private static Setting<String> impact(String monitor) {
        return Setting.of(
                "monitor." + monitor + ".impact",
                "warn",
                "The worst that a " + monitor + " monitor makes the health: ok, warn, or fail (the node is not ready).",
                MonitorSettings::level);
    }

    private static String level(String text) {
        if (!text.matches("ok|warn|fail")) {
            throw new IllegalArgumentException("expected ok, warn or fail");
        }
        return text;
    }
}
