package org.belfry.settings;

import java.time.Duration;
import java.util.List;

/** Which jobs a node runs, and how. */
public final class JobSettings {
    private static final List<String> TYPES = List.of("purge", "export", "replay", "backfill", "retention");

    public static final Setting<Integer> THREADS =
            Setting.count("jobs.threads", "2", "How many jobs one node runs at once.");
    public static final Setting<Integer> ATTEMPTS =
            Setting.count("jobs.attempts", "3", "How often a job is tried before it has failed.");
    public static final Setting<Duration> RETRY_DELAY =
            Setting.duration("jobs.retry-delay", "PT10S", "The wait before a job's first retry. It doubles each time.");
    public static final Setting<Duration> LEASE = Setting.duration(
            "jobs.lease", "PT30S", "How long a node may be silent before its jobs are tried on another.");
    public static final Setting<List<String>> ALLOW = Setting.of(
            "jobs.allow", null, "The only types of job that this node runs, with commas.", JobSettings::types);
    public static final Setting<List<String>> DENY = Setting.of(
            "jobs.deny", null, "Types of job that this node does not run, even if allowed.", JobSettings::types);
    public static final Setting<Boolean> PURGE_ENABLED = enabled("purge");
    public static final Setting<Boolean> EXPORT_ENABLED = enabled("export");
    public static final Setting<Boolean> REPLAY_ENABLED = enabled("replay");
    public static final Setting<Boolean> BACKFILL_ENABLED = enabled("backfill");
    public static final Setting<Boolean> RETENTION_ENABLED = enabled("retention");

    private JobSettings() {}

    /** The setting by which one type of job overrides both lists. */
    public static Setting<Boolean> enabled(String type) {
        return Setting.flag(
                "jobs." + type + ".enabled", null, "Whether this node runs " + type + " jobs, whatever the lists say.");
    }

    private static List<String> types(String text) {
        List<String> types = List.of(text.split("[,\\s]+"));
        if (!TYPES.containsAll(types)) {
            throw new IllegalArgumentException("expected some of " + String.join(", ", TYPES));
        }
        return types;
    }
}
