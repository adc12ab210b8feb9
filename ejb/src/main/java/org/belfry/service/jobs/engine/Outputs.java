package org.belfry.service.jobs.engine;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.platform.database.Database;

/** Reads what jobs have written. It is in the database, so any node can serve it. */
@ApplicationScoped
public class Outputs {
    @Inject
    Database database;

    /** The size in bytes of a job's output. Refuses a job that has none. */
    public long size(Job job) {
        if (job.state() != JobState.FINISHED) {
            throw new BelfryException(
                    Reason.CONFLICT, "Only a finished job has output, and this one is " + job.state());
        }
        return database.first(
                        "select sum(octet_length(bytes)) from belfry_job_output where job_id = ? group by job_id",
                        row -> row.getLong(1),
                        job.id())
                .orElseThrow(() -> new BelfryException(Reason.NOT_FOUND, "A " + job.type() + " job has no output"));
    }

    /** Reads a part at a time, so that a slow reader holds no connection. */
    public void copy(Job job, OutputStream out) throws IOException {
        for (int part = 0; ; part++) {
            Optional<byte[]> bytes = database.first(
                    "select bytes from belfry_job_output where job_id = ? and part = ?",
                    row -> row.getBytes(1),
                    job.id(),
                    part);
            if (bytes.isEmpty()) {
                return;
            }
            out.write(bytes.get());
        }
    }
}
