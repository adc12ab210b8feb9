package org.belfry.service.operations.monitor;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.RowReader;
import org.belfry.service.routing.subscription.ListenerPortType;
import org.jspecify.annotations.Nullable;

/**
 * The subscriber monitors, one for each enabled listener port. They are stored, since any node may hear a port's ping.
 * Only a ping makes a status better, and only silence while a node was checking makes it worse; so a restart, however
 * long, changes none.
 */
final class SubscriberMonitors {
    private static final String PORTS = "target_type = '" + ListenerPortType.NAME + "' and enabled";

    /** A port that has not been checked yet is shown as OK, which is how its monitor starts. */
    private static final String WATCHED = """
            select id, owner, name, coalesce(status, 'OK') as status, coalesce(since, now()) as since,
                   coalesce(watched_from, now()) as watched_from, heard_at
            from belfry_subscription left join belfry_subscriber_monitor on subscription_id = id where\s""" + PORTS;

    private final Database database;
    private final MonitorPolicy policy;
    private final Clock clock;
    private final Map<Port, Instant> unrecorded = new ConcurrentHashMap<>();
    private Instant lastCheck = Instant.EPOCH;
    private Instant checkingSince = Instant.EPOCH;

    record Port(String owner, String name) {}

    /** A port with its monitor. */
    record Watched(Port port, Monitor monitor) {}

    private record Row(
            long id,
            Port port,
            HealthStatus status,
            Instant since,
            Instant watchedFrom,
            @Nullable Instant heardAt) {
        String detail() {
            return heardAt == null
                    ? "No consumer has answered a ping yet"
                    : "A consumer last answered a ping at " + heardAt.truncatedTo(ChronoUnit.SECONDS);
        }
    }

    SubscriberMonitors(Database database, MonitorPolicy policy, Clock clock) {
        this.database = database;
        this.policy = policy;
        this.clock = clock;
    }

    List<Port> ports() {
        return database.list(
                "select owner, name from belfry_subscription where " + PORTS,
                row -> new Port(row.getString(1), row.getString(2)));
    }

    /** Only remembers it, as this runs on the consumer's thread. */
    void heard(Port port) {
        unrecorded.put(port, clock.instant());
    }

    List<Watched> all() {
        return database.list(WATCHED, result -> watched(row(result)));
    }

    List<Monitor> of(String owner) {
        return database.list(
                WATCHED + " and owner = ? order by name",
                result -> watched(row(result)).monitor(),
                owner);
    }

    /** Brings the stored statuses up to date, under the monitors' lock, and returns the changes. */
    List<StatusChange> check() {
        Instant now = clock.instant();
        if (Duration.between(lastCheck, now).compareTo(policy.lapse()) > 0) {
            checkingSince = now;
        }
        lastCheck = now;
        followSubscriptions(now);
        recordPings();
        List<StatusChange> changes = new ArrayList<>();
        for (Row row : database.list(WATCHED + " and subscription_id is not null", SubscriberMonitors::row)) {
            HealthStatus status = statusOf(row, now);
            if (status != row.status()) {
                database.update(
                        "update belfry_subscriber_monitor set status = ?, since = ? where subscription_id = ?",
                        status.name(),
                        now,
                        row.id());
                changes.add(new StatusChange(
                        row.port().owner(),
                        Monitor.Type.SUBSCRIBER,
                        row.port().name(),
                        row.status(),
                        status,
                        row.detail()));
            }
        }
        return changes;
    }

    private HealthStatus statusOf(Row row, Instant now) {
        Instant heardAt = row.heardAt();
        if (heardAt != null && policy.ofSilence(Duration.between(heardAt, now)) == HealthStatus.OK) {
            return HealthStatus.OK;
        }
        Instant silentFrom =
                Collections.max(List.of(checkingSince, Objects.requireNonNullElse(heardAt, row.watchedFrom())));
        return row.status().worse(policy.ofSilence(Duration.between(silentFrom, now)));
    }

    /** A subscription that is being deleted is passed over, not waited for. */
    private void followSubscriptions(Instant now) {
        database.update(
                "delete from belfry_subscriber_monitor using belfry_subscription s where s.id = subscription_id and not enabled");
        database.update(
                "insert into belfry_subscriber_monitor select id, 'OK', ?, ? from belfry_subscription where " + PORTS
                        + " and id not in (select subscription_id from belfry_subscriber_monitor) for key share skip locked",
                now,
                now);
    }

    private void recordPings() {
        List<Map.Entry<Port, Instant>> pings =
                List.copyOf(Map.copyOf(unrecorded).entrySet());
        if (pings.isEmpty()) {
            return;
        }
        database.update(
                """
                update belfry_subscriber_monitor set heard_at = greatest(heard_at, ping.time::timestamptz)
                from unnest(?::text[], ?::text[], ?::text[]) as ping (owner, name, time)
                join belfry_subscription s using (owner, name) where s.id = subscription_id""",
                pings.stream().map(ping -> ping.getKey().owner()).toArray(String[]::new),
                pings.stream().map(ping -> ping.getKey().name()).toArray(String[]::new),
                pings.stream().map(ping -> ping.getValue().toString()).toArray(String[]::new));
        database.afterCommit(() -> pings.forEach(ping -> unrecorded.remove(ping.getKey(), ping.getValue())));
    }

    private Watched watched(Row row) {
        Monitor.Type type = Monitor.Type.SUBSCRIBER;
        return new Watched(
                row.port(),
                new Monitor(type, row.port().name(), row.status(), policy.impact(type), row.since(), row.detail()));
    }

    private static Row row(ResultSet row) throws SQLException {
        return new Row(
                row.getLong("id"),
                new Port(row.getString("owner"), row.getString("name")),
                HealthStatus.valueOf(row.getString("status")),
                RowReader.instant(row, "since"),
                RowReader.instant(row, "watched_from"),
                RowReader.instantOrNull(row, "heard_at"));
    }
}
