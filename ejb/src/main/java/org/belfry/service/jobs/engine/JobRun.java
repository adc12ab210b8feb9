package org.belfry.service.jobs.engine;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.belfry.service.access.Caller;
import org.belfry.service.access.Role;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.text.Documents;

/**
 * One attempt at a job, on this node. Each of its writes is fenced by the run's number, so an attempt that was
 * canceled, or whose lease expired, stops at its next report and overwrites nothing.
 */
public final class JobRun {
    private static final String OWN = " where id = ? and run = ? and state = 'RUNNING'";

    private final Database database;
    private final Job job;
    private final int number;
    private final Caller caller;
    private volatile boolean halted;
    private int parts;

    /** Ends an attempt that is no longer wanted. */
    static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    JobRun(Database database, ResultSet row) throws SQLException {
        this.database = database;
        job = Job.read(row);
        number = row.getInt("run");
        Role role = row.getBoolean("superadmin") ? Role.SUPERADMIN : Role.ADMIN;
        caller = new Caller(row.getString("owner"), job.requestedBy(), Set.of(role), null, null);
    }

    /** Who asked for the job. */
    public Caller caller() {
        return caller;
    }

    public <T> T parameters(Class<T> type) {
        return JobType.read(job.parameters(), type);
    }

    /** Tells how much there is to do. */
    public void expect(long total) {
        report("total = ?", total);
    }

    /** Tells how much is done. This throws if the work should stop. */
    public void progress(long done) {
        report("done = ?", done);
    }

    /** Adds to the job's output. */
    public void write(byte[] part) {
        if (database.update(
                        "insert into belfry_job_output select id, run, ?, ? from belfry_job" + OWN + " for share",
                        parts++,
                        part,
                        job.id(),
                        number)
                == 0) {
            throw new Stopped();
        }
    }

    Job job() {
        return job;
    }

    /** Asks the work to stop, because its node is stopping. */
    void halt() {
        halted = true;
    }

    boolean isHalted() {
        return halted;
    }

    void renew(Duration lease) {
        set("due_at = now() + ?::interval", lease.toString());
    }

    void finish(Map<String, Long> result, Instant now) {
        set(
                "state = 'FINISHED', due_at = null, error = null, total = done, result = ?, finished_at = ?",
                Documents.write(result),
                now);
    }

    void failPermanently(String error, Instant now) {
        abandon("state = 'FAILED', due_at = null, error = ?, finished_at = ?", storable(error), now);
    }

    void failWithRetry(String error, Duration retryAfter) {
        abandon(
                "state = 'FAILED_WITH_RETRY', error = ?, due_at = now() + ?::interval",
                storable(error),
                retryAfter.toString());
    }

    /** Gives the job back, as if this attempt had not been made. */
    void release() {
        abandon("state = 'CREATED', attempts = attempts - 1, due_at = now()");
    }

    private void abandon(String assignments, Object... values) {
        database.transact(() -> {
            set(assignments, values);
            database.update(
                    "delete from belfry_job_output where job_id = ? and run = ? and not exists ("
                            + "select from belfry_job where id = job_id and state = 'FINISHED')",
                    job.id(),
                    number);
        });
    }

    private void report(String assignment, long value) {
        if (halted || !set(assignment, value)) {
            throw new Stopped();
        }
    }

    private boolean set(String assignments, Object... values) {
        Object[] arguments = Stream.concat(Arrays.stream(values), Stream.of(job.id(), number))
                .toArray();
        return database.update("update belfry_job set " + assignments + OWN, arguments) > 0;
    }

    private static String storable(String error) {
        return error.replace("\0", "\\0");
    }
}
