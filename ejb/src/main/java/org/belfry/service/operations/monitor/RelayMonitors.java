package org.belfry.service.operations.monitor;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.belfry.service.operations.monitor.OwnerMonitors.Problem;
import org.belfry.service.platform.database.Database;

/**
 * The relay monitors, one for each owner. They do not ask the relay how it is: they watch the first change that waits at
 * each of its stages, and so notice a stall whatever its cause and whichever node has it. They take no lock.
 */
final class RelayMonitors {
    private static final String WAITING = """
            select owner, 'Committed changes have not left the outbox' as stage, first.id as position, true as shared
            from belfry_journal_head h,
                lateral (select id from belfry_outbox where owner = h.owner order by id limit 1) first
            union all
            select owner, 'The journal has not been dispatched', sent, true
            from belfry_journal_head join belfry_relay_cursor using (owner) where sent < head
            union all
            select s.owner, 'The subscription ' || name || ' is behind and has not advanced', sent, false
            from belfry_catch_up join belfry_subscription s on s.id = subscription_id""";

    private final Database database;
    private final MonitorPolicy policy;
    private final Clock clock;
    private final OwnerMonitors owners;
    private Map<Waiting, Instant> firstSeen = Map.of();
    private volatile Instant lastCheck;

    /** The first change that waits at a stage, which is {@code shared} if all the owner's changes pass through it. */
    private record Waiting(String owner, String stage, long position, boolean shared) {
        /** One subscription usually waits for its consumer, and so it only warns. */
        HealthStatus capped(HealthStatus status) {
            return status == HealthStatus.FAIL && !shared ? HealthStatus.WARN : status;
        }
    }

    RelayMonitors(Database database, MonitorPolicy policy, Clock clock) {
        this.database = database;
        this.policy = policy;
        this.clock = clock;
        owners = new OwnerMonitors(Monitor.Type.RELAY, "Committed changes are moving", policy, clock);
        lastCheck = clock.instant();
    }

    Monitor of(String owner) {
        return unlessStale(owners.of(owner));
    }

    Monitor worst() {
        return unlessStale(owners.worst("An owner's committed changes are not moving"));
    }

    /** One thread calls it. The relay writes at every stage, so a read-only database counts as no check. */
    void check() {
        if (!database.isWritable()) {
            return;
        }
        List<Waiting> waiting = database.list(
                WAITING, row -> new Waiting(row.getString(1), row.getString(2), row.getLong(3), row.getBoolean(4)));
        Instant now = clock.instant();
        Map<Waiting, Instant> seen = new HashMap<>();
        Map<String, Problem> problems = new HashMap<>();
        for (Waiting one : waiting) {
            Instant since = firstSeen.getOrDefault(one, now);
            seen.put(one, since);
            HealthStatus status = one.capped(policy.ofStall(Duration.between(since, now)));
            if (status != HealthStatus.OK) {
                problems.merge(
                        one.owner(),
                        new Problem(status, one.stage() + " since " + since.truncatedTo(ChronoUnit.SECONDS)),
                        BinaryOperator.maxBy((a, b) -> a.status().compareTo(b.status())));
            }
        }
        firstSeen = seen;
        owners.update(problems);
        lastCheck = now;
    }

    private Monitor unlessStale(Monitor found) {
        Instant due = lastCheck.plus(policy.checkInterval());
        HealthStatus status = policy.ofStall(Duration.between(due, clock.instant()));
        return status.compareTo(found.status()) > 0
                ? found.found(status, "The database does not answer, or is read-only", due)
                : found;
    }
}
