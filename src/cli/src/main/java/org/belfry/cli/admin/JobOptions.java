package org.belfry.cli.admin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Objects;
import org.belfry.cli.remote.TimeArgument;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A job's parameters on the command line. The server knows which of them a type takes. */
final class JobOptions {
    @Option(names = "--group", paramLabel = "NAME", description = "Purge, export: only this group's members.")
    private @Nullable String group;

    @Option(names = "--selector", paramLabel = "SELECTOR", description = "Purge, export: only events that match.")
    private @Nullable String selector;

    @Option(
            names = "--before",
            paramLabel = "TIME",
            converter = TimeArgument.Past.class,
            description = "Purge, export: only events created before this. " + TimeArgument.PAST)
    private @Nullable Instant before;

    @Option(
            names = "--older-than",
            paramLabel = "AGE",
            converter = TimeArgument.Age.class,
            description = "Purge, export: only events of this age when the job runs, such as 12h or 30d.")
    private @Nullable String olderThan;

    @Option(names = "--everything", description = "Purge: needed when nothing narrows it.")
    private @Nullable Boolean everything;

    @Option(names = "--no-notify", description = "Purge: sends no REMOVE notifications.")
    private boolean silent;

    @Option(names = "--subscription", paramLabel = "NAME", description = "Replay, backfill: the subscription.")
    private @Nullable String subscription;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            converter = TimeArgument.Past.class,
            description = "Replay: since when. " + TimeArgument.PAST)
    private @Nullable Instant from;

    ObjectNode parameters() {
        return Json.object()
                .put("group", group)
                .put("selector", selector)
                .put("createdBefore", Objects.toString(before, null))
                .put("olderThan", olderThan)
                .put("everything", everything)
                .put("notify", silent ? Boolean.FALSE : null)
                .put("subscription", subscription)
                .put("from", Objects.toString(from, null))
                .removeNulls();
    }
}
