package org.belfry.service.jobs.schedule;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Objects;
import java.util.Optional;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.access.AdminChange;
import org.belfry.service.access.Caller;
import org.belfry.service.access.Role;
import org.belfry.service.jobs.engine.JobTypes;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.LockQueue;
import org.belfry.service.platform.database.Page;
import org.belfry.service.platform.text.Names;
import org.jspecify.annotations.Nullable;

/** Reads and changes an owner's schedules. */
@ApplicationScoped
public class Schedules {
    /** The name of the schedule that comes from the settings. No user can give it, and every list starts after it. */
    static final String BUILT_IN = "";

    private static final String KIND = "schedule";

    @Inject
    Database database;

    @Inject
    LockQueue lockQueue;

    @Inject
    JobTypes types;

    @Inject
    Event<AdminChange> changes;

    @Inject
    Clock clock;

    public Page<Schedule> list(Caller caller, String after, int limit) {
        return Page.of(
                database.list(
                        "select * from belfry_schedule where owner = ? and name > ? order by name limit ?",
                        Schedule::read,
                        caller.owner(),
                        after,
                        limit + 1),
                limit,
                schedule -> String.valueOf(schedule.name()));
    }

    public Schedule get(Caller caller, String name) {
        return find(caller.owner(), name, "").orElseThrow(() -> Names.notFound(KIND, name));
    }

    /** Creates or replaces a schedule, and says whether it is new. */
    public boolean put(Caller caller, String name, Schedule given) {
        Names.require(KIND, name);
        Names.requireSame(name, given.name());
        Crontab times = crontab(given.cron());
        ZoneId zone = zone(Objects.requireNonNullElse(given.zone(), "UTC"));
        if (times.next(clock.instant(), zone).isEmpty()) {
            throw new BelfryException(Reason.INVALID, "cron names a day that never comes");
        }
        // An export that becomes a purge is a new use of its selector.
        Optional<Schedule> replaced =
                find(caller.owner(), name, "").filter(stored -> Objects.equals(stored.type(), given.type()));
        String parameters = types.accept(
                caller,
                given.type(),
                given.parameters(),
                replaced.map(Schedule::parameters).orElse(null));
        return lockQueue.inTransaction(caller.owner(), "schedules", () -> {
            Schedule before = lock(caller, name).orElse(null);
            store(caller, name, times, zone, Objects.requireNonNull(given.type()), parameters);
            Schedule after = get(caller, name);
            if (!after.equals(before)) {
                changes.fire(new AdminChange(caller, caller.owner(), KIND, name, before, after));
            }
            return before == null;
        });
    }

    public void delete(Caller caller, String name) {
        lockQueue.inTransaction(caller.owner(), "schedules", () -> {
            Schedule before = lock(caller, name).orElseThrow(() -> Names.notFound(KIND, name));
            database.update("delete from belfry_schedule where owner = ? and name = ?", caller.owner(), name);
            changes.fire(new AdminChange(caller, caller.owner(), KIND, name, before, null));
            return before;
        });
    }

    /** A schedule whose times stay the same keeps its next time, even one that has passed. */
    void store(Caller caller, String name, Crontab times, ZoneId zone, String type, String parameters) {
        database.update(
                """
                insert into belfry_schedule as s values (?, ?, ?, ?, ?, ?, ?, ?)
                on conflict (owner, name) do update set cron = excluded.cron, zone = excluded.zone, type = excluded.type,
                    parameters = excluded.parameters, superadmin = excluded.superadmin,
                    next_at = case when (s.cron, s.zone) = (excluded.cron, excluded.zone) then s.next_at
                                   else excluded.next_at end""",
                caller.owner(),
                name,
                times.toString(),
                zone.getId(),
                type,
                parameters,
                caller.has(Role.SUPERADMIN),
                times.next(clock.instant(), zone).orElse(null));
    }

    /** Only someone who may start a schedule's job may change it. */
    private Optional<Schedule> lock(Caller caller, String name) {
        Optional<Schedule> stored = find(caller.owner(), name, " for update");
        stored.ifPresent(schedule -> caller.require(types.named(schedule.type()).requiredRole()));
        return stored;
    }

    private Optional<Schedule> find(String owner, String name, String lock) {
        return name.equals(BUILT_IN) || !Names.isStorable(name)
                ? Optional.empty()
                : database.first(
                        "select * from belfry_schedule where owner = ? and name = ?" + lock,
                        Schedule::read,
                        owner,
                        name);
    }

    private static Crontab crontab(@Nullable String cron) {
        try {
            return new Crontab(Objects.requireNonNullElse(cron, ""));
        } catch (IllegalArgumentException e) {
            throw new BelfryException(Reason.INVALID, "cron: " + e.getMessage(), e);
        }
    }

    private static ZoneId zone(String zone) {
        try {
            return ZoneId.of(zone);
        } catch (DateTimeException e) {
            throw new BelfryException(Reason.INVALID, "zone must be a time zone such as UTC or Europe/Oslo", e);
        }
    }
}
