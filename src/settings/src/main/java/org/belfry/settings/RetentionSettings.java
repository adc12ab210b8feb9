package org.belfry.settings;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How long things are kept. These hold for all owners, and should be the same on every node. */
public final class RetentionSettings {
    public static final Setting<String> SCHEDULE = Setting.of(
            "retention.schedule",
            "17 * * * *",
            "When the retention job runs, as a cron expression in UTC.",
            RetentionSettings::cron);
    public static final Setting<Duration> EVENTS =
            age("events", null, "How old an event may get, by its creationTime. Without it, events are kept forever.");
    public static final Setting<Duration> JOURNAL =
            age("journal", "P7D", "How far back feeds, replays and traces reach. Unsent changes are always kept.");
    public static final Setting<Duration> DELIVERIES =
            age("deliveries", "P7D", "How long the record of a successful delivery is kept.");
    public static final Setting<Duration> DEAD_LETTERS = age(
            "dead-letters",
            null,
            "How long the dead letters of webhooks, shell hooks and logs are kept. Without it, forever.");
    public static final Setting<Duration> JOBS =
            age("jobs", "P7D", "How long a job that has ended is kept, with its output.");

    private static final long MOST_DAYS = 365_000;

    private RetentionSettings() {}

    private static Setting<Duration> age(String of, @Nullable String fallback, String description) {
        return Setting.of("retention." + of, fallback, description, text -> {
            Duration age = Values.duration(text);
            if (age.toDays() > MOST_DAYS) {
                throw new IllegalArgumentException("expected at most P" + MOST_DAYS + "D");
            }
            return age;
        });
    }

    /** The server reads the fields themselves, when it starts. */
    private static String cron(String text) {
        if (!text.matches("@[a-z]+|\\S+(\\s+\\S+){4,5}")) {
            throw new IllegalArgumentException("expected a cron expression of five fields, such as 30 2 * * *");
        }
        return text;
    }
}
