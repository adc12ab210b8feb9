package org.belfry.service.jobs.schedule;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.belfry.internal.link.Addresses;
import org.belfry.service.access.AdminChange;
import org.belfry.service.access.Caller;
import org.belfry.service.access.Role;
import org.belfry.service.jobs.engine.Jobs;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.RowReader;
import org.belfry.service.platform.lifecycle.Phase;
import org.belfry.service.platform.lifecycle.Worker;
import org.belfry.settings.RetentionSettings;

/**
 * Starts the jobs of schedules that are due. Adding the job and moving the schedule on are one transaction under the
 * schedule's row lock, so each time fires once however many nodes look. Times missed while no node ran fire as one.
 */
@ApplicationScoped
public class Scheduler {
    /** How soon a schedule that was put on another node is noticed here. */
    private static final Duration POLL = Duration.ofSeconds(30);

    /** Prevents a busy loop on a schedule that another node has locked. */
    private static final Duration MIN_INTERVAL = Duration.ofMillis(100);

    @Resource
    ManagedThreadFactory threads;

    @Inject
    Database database;

    @Inject
    Schedules schedules;

    @Inject
    Jobs jobs;

    @Inject
    Clock clock;

    private Worker firing;

    private record Due(Caller caller, String name, String cron, String zone, String type, String parameters) {}

    @PostConstruct
    void assemble() {
        firing = new Worker("scheduler", MIN_INTERVAL, this::poll);
    }

    void start(@Observes Phase.Started started) {
        Caller belfry = Caller.trusted(Addresses.DEFAULT_OWNER, "belfry");
        schedules.store(belfry, Schedules.BUILT_IN, retentionTimes(), ZoneOffset.UTC, "retention", "{}");
        recalculate();
        firing.start(threads);
    }

    void stop(@Observes Phase.Stopping stopping) {
        firing.stop();
    }

    void changed(@Observes AdminChange change) {
        if (change.after() instanceof Schedule) {
            database.afterCommit(firing::wake);
        }
    }

    /**
     * Corrects next times that an earlier release, or earlier time zone rules, calculated. Those of the coming minute are
     * left, since a node whose clock is ahead may be firing them.
     */
    void recalculate() {
        Instant soon = clock.instant().plusSeconds(60);
        database.transact(() -> database.list(
                        "select * from belfry_schedule where next_at > ? for update skip locked", Scheduler::due, soon)
                .forEach(schedule -> moveOn(schedule, soon)));
    }

    /** Fires one schedule, and says whether any was due. */
    boolean fireOne() {
        Instant now = clock.instant();
        return database.inTransaction(() -> {
            Optional<Due> found = database.first(
                    "select * from belfry_schedule where next_at <= ? order by next_at limit 1 for update skip locked",
                    Scheduler::due,
                    now);
            found.ifPresent(due -> {
                jobs.add(due.caller(), due.type(), due.parameters());
                moveOn(due, now);
            });
            return found.isPresent();
        });
    }

    private void moveOn(Due schedule, Instant after) {
        database.update(
                "update belfry_schedule set next_at = ? where owner = ? and name = ?",
                new Crontab(schedule.cron())
                        .next(after, ZoneId.of(schedule.zone()))
                        .orElse(null),
                schedule.caller().owner(),
                schedule.name());
    }

    private Duration poll() {
        if (fireOne()) {
            return Duration.ZERO;
        }
        Duration untilNext = database.first(
                        "select next_at from belfry_schedule where next_at is not null order by next_at limit 1",
                        row -> Duration.between(clock.instant(), RowReader.instant(row, "next_at")))
                .orElse(POLL);
        return Collections.max(List.of(MIN_INTERVAL, Collections.min(List.of(untilNext, POLL))));
    }

    private static Due due(ResultSet row) throws SQLException {
        String name = row.getString("name");
        Role role = row.getBoolean("superadmin") ? Role.SUPERADMIN : Role.ADMIN;
        String requester = name.equals(Schedules.BUILT_IN) ? "belfry" : "schedule " + name;
        return new Due(
                new Caller(row.getString("owner"), requester, Set.of(role), null, null),
                name,
                row.getString("cron"),
                row.getString("zone"),
                row.getString("type"),
                row.getString("parameters"));
    }

    private static Crontab retentionTimes() {
        String cron = RetentionSettings.SCHEDULE.get();
        try {
            return new Crontab(cron);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    RetentionSettings.SCHEDULE.key() + " is '" + cron + "': " + e.getMessage(), e);
        }
    }
}
