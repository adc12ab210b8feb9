package org.belfry.service.jobs.engine;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.platform.database.Database;

/** Moves jobs through their states for one node: queues those that are due, runs them, and notices dead runs. */
final class JobRunner {
    private static final Logger LOG = Logger.getLogger(JobRunner.class.getName());

    /** A queued job is announced again after this, in case the broker has lost its message. */
    private static final String REQUEUE_AFTER = "PT5M";

    private final Database database;
    private final JobTypes types;
    private final JobPolicy policy;
    private final Clock clock;
    private final Set<JobRun> running = ConcurrentHashMap.newKeySet();
    private volatile boolean halted;

    JobRunner(Database database, JobTypes types, JobPolicy policy, Clock clock) {
        this.database = database;
        this.types = types;
        this.policy = policy;
        this.clock = clock;
    }

    /** Renews the leases of this node's runs, and fails the attempts of nodes that have not renewed theirs. */
    void renewLeases() {
        running.forEach(run -> run.renew(policy.lease()));
        for (String id : database.list(
                "select id from belfry_job where due_at < now() and state = 'RUNNING'", row -> row.getString(1))) {
            database.transact(() -> database.first(
                            "select * from belfry_job where id = ? and due_at < now() and state = 'RUNNING' for update skip locked",
                            row -> new JobRun(database, row),
                            id)
                    .ifPresent(run -> fail(run, "The node that ran it stopped answering")));
        }
    }

    /**
     * Has {@code send} queue the ids of due jobs that this node would run. Their rows stay locked until it returns, so
     * whoever gets such a message finds the job queued.
     */
    void queueDue(Consumer<List<String>> send) {
        if (database.number("select count(*) from belfry_job where due_at <= now()") == 0) {
            return;
        }
        database.transact(() -> {
            List<String> ids = database.list(
                    """
                    update belfry_job set state = 'QUEUED', due_at = now() + ?::interval where id in (
                        select id from belfry_job where due_at <= now() and state <> 'RUNNING' and type = any (?)
                        for update skip locked)
                    returning id""", row -> row.getString(1), REQUEUE_AFTER, policy.types().toArray(String[]::new));
            if (!ids.isEmpty()) {
                send.accept(ids.stream().sorted().toList());
            }
        });
    }

    /** Runs a queued job to its end. A message for a job in any other state is a repeat, and is dropped. */
    void take(String id) {
        database.inTransaction(() -> claim(id)).ifPresent(this::run);
    }

    /** Stops this node's runs at their next report, and starts no more. */
    void halt() {
        halted = true;
        running.forEach(JobRun::halt);
    }

    private Optional<JobRun> claim(String id) {
        Job job = database.first("select * from belfry_job where id = ? for update", Job::read, id)
                .orElse(null);
        if (job == null || job.state() != JobState.QUEUED) {
            return Optional.empty();
        }
        if (halted || !policy.types().contains(job.type())) {
            // The broker deals messages out in turn, so a random wait keeps this job from always coming here.
            Duration wait = Duration.ofMillis(ThreadLocalRandom.current().nextInt(3000));
            database.update("update belfry_job set due_at = now() + ?::interval where id = ?", wait.toString(), id);
            return Optional.empty();
        }
        return database.first(
                """
                update belfry_job set state = 'RUNNING', attempts = attempts + 1, run = run + 1, done = 0, total = null,
                    started_at = ?, due_at = now() + ?::interval
                where id = ? returning *""",
                row -> new JobRun(database, row),
                clock.instant(),
                policy.lease().toString(),
                id);
    }

    private void run(JobRun run) {
        running.add(run);
        try {
            if (halted) {
                throw new JobRun.Stopped();
            }
            run.finish(types.named(run.job().type()).run(run), clock.instant());
        } catch (RuntimeException | OutOfMemoryError e) {
            ended(run, e);
        } finally {
            running.remove(run);
        }
    }

    private void ended(JobRun run, Throwable failure) {
        if (failure instanceof JobRun.Stopped || run.isHalted()) {
            run.release();
        } else if (!(failure instanceof BelfryException refusal)) {
            LOG.log(Level.SEVERE, failure, () -> "The job " + run.job().id() + " failed unexpectedly");
            fail(run, "An internal error; the server's log has it under the job's id");
        } else if (refusal.getReason() == Reason.UNAVAILABLE) {
            fail(run, String.valueOf(refusal.getMessage()));
        } else {
            run.failPermanently(String.valueOf(refusal.getMessage()), clock.instant());
        }
    }

    private void fail(JobRun run, String error) {
        policy.retryAfter(run.job().attempts())
                .ifPresentOrElse(
                        wait -> run.failWithRetry(error, wait), () -> run.failPermanently(error, clock.instant()));
    }
}
