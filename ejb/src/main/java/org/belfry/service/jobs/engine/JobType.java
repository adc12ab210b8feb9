package org.belfry.service.jobs.engine;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.access.Caller;
import org.belfry.service.access.Role;
import org.belfry.service.platform.text.Documents;

/**
 * A kind of job. Every bean of this type can be named in a request. A job may be begun again after any failure, so
 * doing it twice must do no harm.
 */
public interface JobType {
    String name();

    /** The role that it takes to start or see such a job. */
    default Role requiredRole() {
        return Role.ADMIN;
    }

    /**
     * Checks parameters as a user gave them, and returns them as a record with every default filled in. Two jobs are
     * the same when these are equal.
     */
    Object accept(Caller caller, ObjectNode parameters);

    /**
     * Does the work, outside any transaction, and returns what to show as the result. A {@code BelfryException} that is
     * not UNAVAILABLE fails the job for good; after anything else it is tried again.
     */
    Map<String, Long> run(JobRun run);

    /** Reads parameters strictly. */
    static <T> T read(ObjectNode parameters, Class<T> type) {
        try {
            return Documents.bind(parameters, type);
        } catch (BelfryException e) {
            throw new BelfryException(Reason.INVALID, "In parameters: " + e.getMessage(), e);
        }
    }
}
