package org.belfry.service.jobs.engine;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Where a job stands. The last three are final. */
public enum JobState {
    CREATED,
    QUEUED,
    RUNNING,
    FAILED_WITH_RETRY,
    FINISHED,
    FAILED,
    CANCELED;

    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
