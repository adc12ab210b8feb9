package org.belfry.service.operations.monitor;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.belfry.service.delivery.Attempt;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.RowReader;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.platform.text.Ids;
import org.belfry.service.routing.subscription.ListenerPortType;
import org.jspecify.annotations.Nullable;

/**
 * The delivery monitors, one for each webhook, shell and log subscription. They look at the deliveries that wait, and
 * are stored, so that a cluster finds each change once.
 *
 * <p>Their own events are delivered too, and must not cause further changes. So a pending delivery of one is ignored.
 * Its dead letter counts only for other subscriptions, and that cannot flap, since a dead letter stays.
 */
final class DeliveryMonitors {
    private static final String EVENT_ID_PREFIX = "delivery-monitor:";
    private static final String HEALTHY = "No delivery is failing";
    private static final int ERROR_LENGTH = 300;

    private static final String LAST_FAILURE = """
            select attempts[cardinality(attempts)] from belfry_delivery
            where subscription_id = s.id and state = '%s' and body is not null and attempts <> '{}'
              and not starts_with(event_id, %s) order by id desc limit 1""";

    private static final String STORED = """
            coalesce(status, 'OK') as status, coalesce(since, now()) as since, coalesce(detail, '%s') as detail
            from belfry_subscription s left join belfry_delivery_monitor m on m.subscription_id = s.id
            where target_type <> '%s'""".formatted(HEALTHY, ListenerPortType.NAME);

    private static final String FINDINGS = """
            select s.id, owner, name, enabled, disabled_reason, (%s) as failing, (%s) as dead,
                   (select delivered from belfry_delivery_queue where subscription_id = s.id) as delivered_now,
                   m.subscription_id is not null as saved, failing_since, stuck_since, m.delivered, %s""".formatted(
                    LAST_FAILURE.formatted("pending", "'" + EVENT_ID_PREFIX + "'"),
                    LAST_FAILURE.formatted("dead", "'" + EVENT_ID_PREFIX + "' || name || ':'"),
                    STORED);

    /** A subscription that is being deleted is passed over, not waited for. */
    private static final String SAVE = """
            insert into belfry_delivery_monitor
            select id, ?, ?, ?, ?::timestamptz, ?::timestamptz, ? from belfry_subscription where id = ? for key share skip locked
            on conflict (subscription_id) do update
            set (status, since, detail, failing_since, stuck_since, delivered) =
                (excluded.status, excluded.since, excluded.detail, excluded.failing_since, excluded.stuck_since, excluded.delivered)""";

    private final Database database;
    private final MonitorPolicy policy;
    private final Clock clock;

    /** A row of {@code belfry_delivery_monitor}. */
    private record State(
            HealthStatus status,
            Instant since,
            String detail,
            @Nullable Instant failingSince,
            @Nullable Instant stuckSince,
            long delivered) {}

    /**
     * How a subscription's deliveries stand.
     *
     * @param failing the last error of the latest pending delivery that has one
     * @param dead the same of the latest dead letter that can be retried
     */
    private record Finding(
            long id,
            String owner,
            String name,
            @Nullable String disabledReason,
            @Nullable String failing,
            @Nullable String dead,
            long delivered,
            boolean saved,
            State before) {}

    DeliveryMonitors(Database database, MonitorPolicy policy, Clock clock) {
        this.database = database;
        this.policy = policy;
        this.clock = clock;
    }

    /** An id for the event of a change, by which its deliveries are told from others. */
    static String eventId(String subscription) {
        return EVENT_ID_PREFIX + subscription + ":" + Ids.random(12);
    }

    List<Monitor> all() {
        return database.list("select name, " + STORED, this::monitor);
    }

    List<Monitor> of(String owner) {
        return database.list("select name, " + STORED + " and owner = ? order by name", this::monitor, owner);
    }

    /** Brings the stored statuses up to date, under the monitors' lock, and returns the changes. */
    List<StatusChange> check() {
        Instant now = clock.instant();
        List<StatusChange> changes = new ArrayList<>();
        for (Finding found : database.list(FINDINGS, DeliveryMonitors::finding)) {
            State before = found.before();
            State next = next(found, now);
            if ((!found.saved() || !next.equals(before))
                    && save(found.id(), next)
                    && next.status() != before.status()) {
                changes.add(new StatusChange(
                        found.owner(),
                        Monitor.Type.DELIVERY,
                        found.name(),
                        before.status(),
                        next.status(),
                        next.detail()));
            }
        }
        return changes;
    }

    private State next(Finding found, Instant now) {
        State before = found.before();
        boolean progressed = found.delivered() != before.delivered();
        Instant failingSince = null;
        Instant stuckSince = null;
        HealthStatus status = HealthStatus.OK;
        String detail = HEALTHY;
        if (found.dead() != null) {
            status = before.status() == HealthStatus.FAIL && !progressed ? HealthStatus.FAIL : HealthStatus.WARN;
            detail = "Dead letters wait. The latest: " + found.dead();
        }
        if (found.disabledReason() != null) {
            status = HealthStatus.FAIL;
            detail = "Belfry disabled the subscription: " + found.disabledReason();
        } else if (found.failing() != null) {
            failingSince = Objects.requireNonNullElse(before.failingSince(), now);
            stuckSince = progressed ? now : Objects.requireNonNullElse(before.stuckSince(), now);
            // It gets no better until nothing is failing, or each success between failures would be a change.
            status = status.worse(before.status())
                    .worse(policy.ofFailing(Duration.between(failingSince, now), Duration.between(stuckSince, now)));
            detail = "Deliveries are failing" + (found.dead() == null ? "" : ", and dead letters wait") + ": "
                    + found.failing();
        }
        boolean troubled = status != HealthStatus.OK || failingSince != null;
        return new State(
                status,
                status == before.status() ? before.since() : now,
                detail,
                failingSince,
                stuckSince,
                troubled ? found.delivered() : before.delivered());
    }

    private boolean save(long id, State state) {
        return database.update(
                        SAVE,
                        state.status().name(),
                        state.since(),
                        state.detail(),
                        state.failingSince(),
                        state.stuckSince(),
                        state.delivered(),
                        id)
                > 0;
    }

    private Monitor monitor(ResultSet row) throws SQLException {
        return new Monitor(
                Monitor.Type.DELIVERY,
                row.getString("name"),
                HealthStatus.valueOf(row.getString("status")),
                policy.impact(Monitor.Type.DELIVERY),
                RowReader.instant(row, "since"),
                row.getString("detail"));
    }

    /** Nothing is attempted for a disabled subscription, so nothing is failing. */
    private static Finding finding(ResultSet row) throws SQLException {
        boolean enabled = row.getBoolean("enabled");
        return new Finding(
                row.getLong("id"),
                row.getString("owner"),
                row.getString("name"),
                enabled ? null : row.getString("disabled_reason"),
                enabled ? errorOf(row.getString("failing")) : null,
                errorOf(row.getString("dead")),
                row.getLong("delivered_now"),
                row.getBoolean("saved"),
                new State(
                        HealthStatus.valueOf(row.getString("status")),
                        RowReader.instant(row, "since"),
                        row.getString("detail"),
                        RowReader.instantOrNull(row, "failing_since"),
                        RowReader.instantOrNull(row, "stuck_since"),
                        row.getLong("delivered")));
    }

    /** As one short line, since it goes into the log and may hold a receiver's text. */
    private static @Nullable String errorOf(@Nullable String attempt) {
        String error =
                attempt == null ? null : Documents.read(attempt, Attempt.class).error();
        if (error == null) {
            return null;
        }
        StringBuilder line = new StringBuilder();
        error.replaceAll("[\\p{Cc}\\p{Cs}]", " ")
                .codePoints()
                .limit(ERROR_LENGTH)
                .forEach(line::appendCodePoint);
        return line.toString();
    }
}
