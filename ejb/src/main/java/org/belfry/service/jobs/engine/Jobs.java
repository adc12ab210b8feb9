package org.belfry.service.jobs.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.Objects;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.access.AdminChange;
import org.belfry.service.access.Caller;
import org.belfry.service.access.Role;
import org.belfry.service.platform.database.Clause;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.LockQueue;
import org.belfry.service.platform.database.Page;
import org.belfry.service.platform.text.Ids;
import org.belfry.service.platform.text.Names;
import org.jspecify.annotations.Nullable;

/** Submits, reads and cancels an owner's jobs. */
@ApplicationScoped
public class Jobs {
    private static final String KIND = "job";

    @Inject
    Database database;

    @Inject
    LockQueue lockQueue;

    @Inject
    JobTypes types;

    @Inject
    Event<AdminChange> changes;

    @Inject
    Event<Added> additions;

    @Inject
    Clock clock;

    /** A job to start. */
    public record Request(@Nullable String type, @Nullable ObjectNode parameters) {}

    /** A job, which is not new if the same one was already waiting or running. */
    public record Submitted(Job job, boolean isNew) {}

    /** A CDI event, in the transaction that adds a job. */
    public record Added() {}

    public Submitted submit(Caller caller, Request request) {
        String parameters = types.accept(caller, request.type(), request.parameters(), null);
        return database.inTransaction(() -> {
            Submitted submitted = add(caller, Objects.requireNonNull(request.type()), parameters);
            if (submitted.isNew()) {
                Job job = submitted.job();
                changes.fire(new AdminChange(caller, caller.owner(), KIND, job.id(), null, job));
            }
            return submitted;
        });
    }

    /** Adds a job whose parameters {@link JobTypes#accept} has passed before, and leaves no audit event. */
    public Submitted add(Caller caller, String type, String parameters) {
        Instant now = clock.instant();
        String id = Ids.ordered(now);
        // The update changes nothing; it makes the statement return the job that is there.
        Job job = database.first(
                        """
                        insert into belfry_job (id, owner, type, parameters, fingerprint, requested_by, superadmin, state, due_at, created_at)
                        values (?, ?, ?, ?, ?, ?, ?, 'CREATED', now(), ?)
                        on conflict (owner, fingerprint) where due_at is not null do update set type = belfry_job.type
                        returning *""",
                        Job::read,
                        id,
                        caller.owner(),
                        type,
                        parameters,
                        Ids.digest((type + parameters).getBytes(UTF_8)),
                        caller.name(),
                        caller.has(Role.SUPERADMIN),
                        now)
                .orElseThrow();
        additions.fire(new Added());
        return new Submitted(job, job.id().equals(id));
    }

    public Job get(Caller caller, String id) {
        return one(caller, id, "");
    }

    /** Newest first. */
    public Page<Job> list(Caller caller, @Nullable JobState state, @Nullable String type, String after, int limit) {
        Clause where = Clause.of("owner = ? and type = any (?)", caller.owner(), types.openTo(caller))
                .and(state == null ? Clause.TRUE : Clause.of("state = ?", state.name()))
                .and(
                        type == null
                                ? Clause.TRUE
                                : Clause.of("type = ?", types.named(type).name()))
                .and(after.isEmpty() ? Clause.TRUE : Clause.of("id < ?", after));
        return Page.of(
                database.list(
                        "select * from belfry_job where " + where.sql() + " order by id desc limit " + (limit + 1),
                        Job::read,
                        where.values()),
                limit,
                Job::id);
    }

    /** A running job learns of it when it next reports progress, on whichever node it runs. */
    public Job cancel(Caller caller, String id) {
        return lockQueue.inTransaction(caller.owner(), "job " + id, () -> {
            Job before = one(caller, id, " for update");
            if (before.state() == JobState.CANCELED) {
                return before;
            }
            if (before.finishedAt() != null) {
                throw new BelfryException(Reason.CONFLICT, "The job has already " + before.state());
            }
            database.update(
                    "update belfry_job set state = 'CANCELED', due_at = null, finished_at = ? where id = ?",
                    clock.instant(),
                    id);
            database.update("delete from belfry_job_output where job_id = ?", id);
            Job after = get(caller, id);
            changes.fire(new AdminChange(caller, caller.owner(), KIND, id, before, after));
            return after;
        });
    }

    /** Sends the messages of all queued jobs again. A set-back can undo a run whose message the broker no longer has. */
    public void queueAgain() {
        database.update("update belfry_job set due_at = now() where due_at > now() and state = 'QUEUED'");
    }

    /** Deletes up to {@code limit} jobs that have ended, of all owners, with their output. Says how many. */
    public int prune(Instant finishedBefore, int limit) {
        return database.update(
                "delete from belfry_job where id in (select id from belfry_job where finished_at < ? limit ?)",
                finishedBefore,
                limit);
    }

    private Job one(Caller caller, String id, String lock) {
        return database.first(
                        "select * from belfry_job where owner = ? and id = ? and type = any (?)" + lock,
                        Job::read,
                        caller.owner(),
                        Names.isStorable(id) ? id : "",
                        types.openTo(caller))
                .orElseThrow(() -> Names.notFound(KIND, id));
    }
}
