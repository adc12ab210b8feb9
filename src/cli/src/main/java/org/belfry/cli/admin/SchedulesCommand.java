package org.belfry.cli.admin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.belfry.cli.remote.ClientCommand;
import org.belfry.cli.terminal.Column;
import org.belfry.cli.terminal.Text;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Schedules, which start jobs. */
@Command(
        name = "schedules",
        description = "Lists and changes schedules, which start jobs at set times.",
        footer = {
            "  belfry schedules put tidy '30 2 * * *' purge --group debug --older-than 30d",
            "  belfry schedules delete tidy"
        })
public final class SchedulesCommand extends ClientCommand {
    private static final List<Column> COLUMNS = List.of(
            Column.of("NAME", "/name"),
            Column.of("CRON", "/cron"),
            Column.of("ZONE", "/zone"),
            Column.of("TYPE", "/type"),
            Column.time("NEXT", "/nextAt"),
            Column.prose("PARAMETERS", "/parameters"));

    @Override
    public Integer call() {
        list();
        return 0;
    }

    @Command(description = "Lists the schedules. This is the default.")
    void list() {
        output().list(all(at("schedules")), COLUMNS, "There are no schedules.");
    }

    @Command(description = "Prints a schedule.")
    void show(@Parameters(paramLabel = "NAME") String name) {
        output().details(at("schedules", name).get());
    }

    @Command(description = "Creates or replaces a schedule.")
    void put(
            @Parameters(paramLabel = "NAME") String name,
            @Parameters(paramLabel = "CRON", description = "Five fields as in crontab, or six with seconds first.")
                    String cron,
            @Parameters(paramLabel = "TYPE", description = JobsCommand.TYPES) String type,
            @Option(names = "--zone", paramLabel = "ZONE", description = "Such as Europe/Oslo. Default: UTC.") @Nullable
                    String zone,
            @Mixin JobOptions options) {
        ObjectNode parameters = options.parameters();
        if (parameters.has("createdBefore")) {
            throw mistake("--before would be the same time in every run; use --older-than");
        }
        ObjectNode schedule = Json.object()
                .put("cron", cron)
                .put("zone", zone)
                .put("type", type)
                .removeNulls();
        JsonNode saved = at("schedules", name)
                .body(schedule.set("parameters", parameters))
                .put();
        String next = saved.hasNonNull("nextAt") ? "runs next at " + Text.time(saved.path("nextAt")) : "never runs";
        output().result(saved, "Saved the schedule " + name + ", which " + next);
    }

    @Command(description = "Deletes a schedule. The jobs that it has started go on.")
    void delete(@Parameters(paramLabel = "NAME") String name) {
        at("schedules", name).delete();
        output().say("Deleted the schedule " + name);
    }
}
