package org.belfry.service.jobs.engine;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.belfry.settings.JobSettings;
import org.jspecify.annotations.Nullable;

/** Which jobs this node runs, and their retries and lease. */
record JobPolicy(Set<String> types, int attempts, Duration retryDelay, Duration lease) {
    private static final int MAX_DOUBLINGS = 8;

    static JobPolicy configured(JobTypes known) {
        String[] types = known.names(type -> runs(
                type.name(),
                JobSettings.enabled(type.name()).find().orElse(null),
                JobSettings.DENY.find().orElse(List.of()),
                JobSettings.ALLOW.find().orElse(List.of())));
        return new JobPolicy(
                Set.of(types), JobSettings.ATTEMPTS.get(), JobSettings.RETRY_DELAY.get(), JobSettings.LEASE.get());
    }

    /** A type's own setting wins, then the deny list, then the allow list. By default it runs. */
    static boolean runs(String type, @Nullable Boolean enabled, List<String> deny, List<String> allow) {
        return enabled != null ? enabled : !deny.contains(type) && (allow.isEmpty() || allow.contains(type));
    }

    /** The wait after an attempt has failed; none after the last. */
    Optional<Duration> retryAfter(int attempt) {
        return attempt >= attempts
                ? Optional.empty()
                : Optional.of(retryDelay.multipliedBy(1L << Math.min(attempt - 1, MAX_DOUBLINGS)));
    }
}
