package org.belfry.service.jobs.types;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.belfry.EventQuery;
import org.belfry.service.access.Caller;
import org.belfry.service.access.Role;
import org.belfry.service.access.owner.Owners;
import org.belfry.service.delivery.Deliveries;
import org.belfry.service.events.change.IdempotencyKeys;
import org.belfry.service.events.inbox.Inbox;
import org.belfry.service.events.store.Purger;
import org.belfry.service.jobs.engine.JobRun;
import org.belfry.service.jobs.engine.JobType;
import org.belfry.service.jobs.engine.Jobs;
import org.belfry.service.routing.journal.Journal;
import org.belfry.settings.RetentionSettings;
import org.belfry.settings.Setting;

/**
 * Deletes, for all owners, what has outlived its setting. Nothing that awaits delivery goes: the journal keeps what is
 * unsent, and a notification carries its own copy of the event.
 */
@ApplicationScoped
public class RetentionJob implements JobType {
    private static final int BATCH = 5000;

    /** Fewer, as each may take a large export with it. */
    private static final int JOB_BATCH = 20;

    /** Far longer than a broker takes to send an unacknowledged inbox message again, or a client to repeat a write. */
    private static final Duration RECEIPTS = Duration.ofDays(7);

    @Inject
    Owners owners;

    @Inject
    Purger purger;

    @Inject
    Journal journal;

    @Inject
    Deliveries deliveries;

    @Inject
    Inbox inbox;

    @Inject
    IdempotencyKeys idempotencyKeys;

    @Inject
    Jobs jobs;

    @Inject
    Clock clock;

    /** It has none: the settings decide what is deleted. */
    public record Parameters() {}

    @Override
    public String name() {
        return "retention";
    }

    @Override
    public Role requiredRole() {
        return Role.SUPERADMIN;
    }

    @Override
    public Parameters accept(Caller caller, ObjectNode parameters) {
        return JobType.read(parameters, Parameters.class);
    }

    @Override
    public Map<String, Long> run(JobRun run) {
        Sweep sweep = new Sweep(run);
        for (String owner : owners.keys()) {
            sweep.add(
                    "events",
                    cutOff(RetentionSettings.EVENTS)
                            .map(time -> purge(owner, time, sweep))
                            .orElse(0L));
            sweep.repeat("journal", cutOff(RetentionSettings.JOURNAL), time -> journal.prune(owner, time, BATCH));
        }
        sweep.repeat(
                "deliveries", cutOff(RetentionSettings.DELIVERIES), time -> deliveries.pruneDelivered(time, BATCH));
        sweep.repeat("deadLetters", cutOff(RetentionSettings.DEAD_LETTERS), time -> deliveries.pruneDead(time, BATCH));
        sweep.repeat(
                "receipts",
                Optional.of(clock.instant().minus(RECEIPTS)),
                time -> inbox.pruneReceipts(time, BATCH) + idempotencyKeys.prune(time, BATCH));
        sweep.repeat("jobs", cutOff(RetentionSettings.JOBS), time -> jobs.prune(time, JOB_BATCH));
        return sweep.counts;
    }

    /** Subscribers are told, or they would hold events that no query returns. */
    private long purge(String owner, Instant before, Sweep sweep) {
        return purger.purge(
                Caller.trusted(owner, name()),
                new Purger.Request(EventQuery.all().createdBefore(before), false, true),
                sweep::report);
    }

    private Optional<Instant> cutOff(Setting<Duration> age) {
        return age.find().map(clock.instant()::minus);
    }

    /** Counts what is deleted, and reports it as progress. */
    private static final class Sweep {
        private final Map<String, Long> counts = new LinkedHashMap<>();
        private final JobRun run;
        private long done;

        Sweep(JobRun run) {
            this.run = run;
        }

        void repeat(String what, Optional<Instant> before, ToLongFunction<Instant> batch) {
            long deleted;
            do {
                deleted = before.map(batch::applyAsLong).orElse(0L);
                add(what, deleted);
            } while (deleted > 0);
        }

        void add(String what, long deleted) {
            counts.merge(what, deleted, Long::sum);
            done += deleted;
            report(0);
        }

        void report(long uncounted) {
            run.progress(done + uncounted);
        }
    }
}
