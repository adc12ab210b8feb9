package org.belfry.cli.events;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.belfry.EventQuery;
import org.belfry.cli.remote.ClientCommand;
import org.belfry.cli.remote.TimeRange;
import org.belfry.cli.terminal.Column;
import org.belfry.internal.client.Rest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists or counts stored events. */
@Command(
        name = "query",
        description = "Lists the stored events that match a selector, oldest first.",
        footer = {
            "  belfry query '@severity >= 50' --newest --limit 20",
            "  belfry query --group disks --since 2h --until 1h --count",
            "  belfry query \"data/mount = '/var'\" --json | jq .data"
        })
public final class QueryCommand extends ClientCommand {
    private static final List<Column> COLUMNS = List.of(
            Column.time("CREATED", "/creationTime"),
            Column.of("ID", "/globalInstanceId"),
            Column.of("SEVERITY", "/severity"),
            Column.prose("NAME", "/extensionName"),
            Column.prose("MESSAGE", "/msg"));

    @Parameters(paramLabel = "SELECTOR", arity = "0..1", description = "An XPath 1.0 test on the event.")
    private @Nullable String selector;

    @Option(names = "--group", paramLabel = "NAME", description = "Only this group's members.")
    private String group = "all";

    @Option(names = "--associated-with", paramLabel = "ID", description = "Only events associated with this one.")
    private @Nullable String associatedWith;

    @Mixin
    private TimeRange range;

    @Option(names = "--newest", description = "Newest first.")
    private boolean newest;

    @Option(names = "--limit", paramLabel = "N", description = "At most so many. Default: all.")
    private long limit = Long.MAX_VALUE;

    @Option(names = "--count", description = "Prints only how many match.")
    private boolean count;

    @Override
    public Integer call() {
        if (limit < 1) {
            throw mistake("--limit must be at least 1");
        }
        check(range);
        EventQuery query = EventQuery.all()
                .inGroup(group)
                .where(selectorSince(range.since()))
                .associatedWith(associatedWith)
                .createdBefore(range.until());
        Rest rest = range.since() == null ? connection().rest() : connection().restWithoutWarnings();
        if (count) {
            JsonNode reply = rest.at("queries", "count").selecting(query).get();
            output().result(reply, reply.path("count").asText());
            return 0;
        }
        Stream<JsonNode> events = rest.at("events")
                .selecting(query)
                .with("order", newest ? "desc" : "asc")
                .with("limit", Math.min(limit, PAGE))
                .items();
        output().list(events.limit(limit), COLUMNS, "No event matches.");
        return 0;
    }

    private @Nullable String selectorSince(@Nullable Instant since) {
        if (since == null) {
            return selector;
        }
        String recent = "@creationTime >= '" + since + "'";
        if (selector == null || selector.isBlank()) {
            return recent;
        }
        // Checked alone first, so that errors and warnings describe the text that the user wrote.
        at("queries", "exists")
                .selecting(EventQuery.all().where(selector).createdBefore(Instant.EPOCH))
                .get();
        return "(" + selector + ") and " + recent;
    }
}
