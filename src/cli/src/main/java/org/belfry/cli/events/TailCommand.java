package org.belfry.cli.events;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.belfry.cli.remote.ClientCommand;
import org.belfry.cli.terminal.Column;
import org.belfry.cli.terminal.Table;
import org.belfry.client.Feed;
import org.belfry.internal.client.LongPoll;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Follows a group's feed. */
@Command(
        name = "tail",
        description = {
            "Prints a group's notifications as they happen.",
            "It waits for a server that goes away, and misses nothing."
        },
        footer = {
            "  belfry tail",
            "  belfry tail disks --selector '@severity >= 50'",
            "  belfry tail disks --from-start --limit 10 --json"
        })
public final class TailCommand extends ClientCommand {
    private static final Duration WAIT = Duration.ofSeconds(25);
    private static final List<Column> COLUMNS = List.of(
            Column.time("TIME", "/time"),
            Column.of("TYPE", "/type"),
            Column.of("ID", "/globalInstanceId"),
            Column.of("SEVERITY", "/event/severity"),
            Column.prose("NAME", "/event/extensionName"),
            Column.prose("MESSAGE", "/event/msg"));

    @Parameters(paramLabel = "GROUP", arity = "0..1", description = "Default: all.")
    private String group = "all";

    @Option(names = "--selector", paramLabel = "SELECTOR", description = "Narrows the group.")
    private @Nullable String selector;

    @Option(names = "--from-start", description = "Begins with the oldest notification kept, and not now.")
    private boolean fromStart;

    @Option(names = "--after", paramLabel = "ID", description = "Begins after the notification with this id.")
    private @Nullable String after;

    @Option(names = "--limit", paramLabel = "N", description = "Ends after so many notifications.")
    private long limit = Long.MAX_VALUE;

    @Override
    public Integer call() {
        if (limit < 1) {
            throw mistake("--limit must be at least 1");
        }
        if (fromStart && after != null) {
            throw mistake("Give --from-start or --after, not both");
        }
        // LongPoll and not Feed, so that --json has every field that the server sent.
        LongPoll feed = LongPoll.open(
                connection().rest(),
                group,
                selector,
                Objects.requireNonNullElse(after, fromStart ? Feed.OLDEST : Feed.NOW));
        output().remark("Following " + group + ". Ctrl-C ends it.");
        Table table = new Table(COLUMNS);
        long left = limit;
        while (left > 0) {
            List<JsonNode> notifications =
                    feed.next(WAIT).valueStream().limit(left).toList();
            output().rows(table, notifications);
            left -= notifications.size();
        }
        return 0;
    }
}
