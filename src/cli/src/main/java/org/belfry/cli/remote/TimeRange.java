package org.belfry.cli.remote;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that narrow a list by creation time. The start is included, and the end is not. */
public final class TimeRange {
    @Option(
            names = "--since",
            paramLabel = "TIME",
            converter = TimeArgument.Past.class,
            description = "Only those created at or after this. " + TimeArgument.PAST)
    private @Nullable Instant since;

    @Option(
            names = {"--until", "--before"},
            paramLabel = "TIME",
            converter = TimeArgument.Past.class,
            description = "Only those created before this.")
    private @Nullable Instant until;

    public @Nullable Instant since() {
        return since;
    }

    public @Nullable Instant until() {
        return until;
    }

    public boolean contains(Instant time) {
        return (since == null || !time.isBefore(since)) && (until == null || time.isBefore(until));
    }

    /** Whether it ends before it starts, which is surely a mistake. */
    boolean isBackwards() {
        return since != null && until != null && until.isBefore(since);
    }
}
