package org.belfry.service.delivery;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Duration;
import java.time.Instant;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at a delivery, as it is stored and shown. It succeeded if it has no error.
 *
 * @param status the HTTP status, when a receiver answered
 * @param exitCode a script's
 * @param output the start of what the receiver or script wrote
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Attempt(
        Instant time,
        @Nullable Long millis,
        @Nullable Integer status,
        @Nullable Integer exitCode,
        @Nullable String error,
        @Nullable String output) {

    Attempt withoutOutput() {
        return new Attempt(time, millis, status, exitCode, error, null);
    }

    static Attempt of(AttemptOutcome outcome, Instant started, Instant ended) {
        String output = outcome.output();
        return new Attempt(
                started,
                Duration.between(started, ended).toMillis(),
                outcome.status(),
                outcome.exitCode(),
                outcome.error(),
                output == null || output.isEmpty() ? null : output);
    }
}
