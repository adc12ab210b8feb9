package org.belfry.cli.admin;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import org.belfry.cli.remote.ClientCommand;
import org.belfry.cli.terminal.Column;
import org.belfry.cli.terminal.Table;
import org.belfry.cli.terminal.Text;
import picocli.CommandLine.Command;

/** Prints the server's health, monitors and backlogs. */
@Command(
        name = "status",
        description = {
            "Prints health, monitors and how each subscription stands.",
            "Exits with 3 if the health is 'fail'."
        },
        footer = {"  belfry status", "  belfry status --json | jq '.subscriptions[] | select(.dead > 0)'"})
public final class StatusCommand extends ClientCommand {
    private static final List<Column> MONITORS = List.of(
            new Column(
                    "MONITOR",
                    monitor -> (monitor.path("type").asText() + " " + Text.of(monitor.path("subscription"))).strip()),
            Column.of("STATUS", "/status"),
            Column.time("SINCE", "/since"),
            Column.of("DETAIL", "/detail"));

    private static final List<Column> SUBSCRIPTIONS = List.of(
            Column.of("SUBSCRIPTION", "/name"),
            Column.of("TARGET", "/type"),
            Column.of("ENABLED", "/enabled"),
            Column.of("BACKLOG", "/backlog"),
            new Column("LAG", StatusCommand::lag),
            Column.of("DEAD", "/dead"),
            Column.of("DELIVERED", "/delivered"),
            Column.of("CONSUMERS", "/consumers"));

    @Override
    public Integer call() {
        JsonNode status = at("status").get();
        JsonNode steps = status.at("/rates/steps");
        long minutes = Math.round(steps.size() * status.at("/rates/stepSeconds").asLong() / 60.0);
        output().result(
                        status,
                        "Health:     " + status.path("health").asText(),
                        "Owner:      " + status.path("owner").asText(),
                        "Published:  "
                                + Text.count(
                                        steps.valueStream()
                                                .mapToLong(step ->
                                                        step.path("published").asLong())
                                                .sum(),
                                        "event")
                                + " in the last " + Text.count(minutes, "minute"),
                        "Backlog:    " + Text.count(status.path("backlog").asLong(), "change") + ", lag "
                                + lag(status));
        section(status.path("monitors"), MONITORS);
        section(status.path("subscriptions"), SUBSCRIPTIONS);
        return status.path("health").asText().equals("fail") ? CHECK_FAILED : 0;
    }

    private void section(JsonNode items, List<Column> columns) {
        if (!output().isJson() && !items.isEmpty()) {
            output().say("");
            output().rows(new Table(columns), items.valueStream().toList());
        }
    }

    private static String lag(JsonNode standing) {
        return String.format(Locale.ROOT, "%.1f s", standing.path("lagSeconds").asDouble());
    }
}
