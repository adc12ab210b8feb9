package org.belfry.cli.admin;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.belfry.cli.remote.ClientCommand;
import org.belfry.cli.terminal.Column;
import org.belfry.cli.terminal.Output;
import org.belfry.cli.terminal.ProgressBar;
import org.belfry.cli.terminal.Terminal;
import org.belfry.cli.terminal.Text;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Jobs. */
@Command(
        name = "jobs",
        description = "Lists, starts and cancels jobs.",
        footer = {
            "  belfry jobs",
            "  belfry jobs start purge --group debug --before 30d --wait",
            "  belfry jobs start export --selector '@severity >= 50' --wait",
            "  belfry jobs output ID > events.jsonl"
        })
public final class JobsCommand extends ClientCommand {
    static final String TYPES = "purge, export, replay, backfill or retention.";
    private static final Set<String> FINAL = Set.of("finished", "failed", "canceled");
    private static final Duration POLL_INTERVAL = Duration.ofMillis(250);
    private static final List<Column> COLUMNS = List.of(
            Column.of("ID", "/id"),
            Column.of("TYPE", "/type"),
            Column.of("STATE", "/state"),
            new Column("PROGRESS", JobsCommand::progress),
            Column.time("CREATED", "/createdAt"),
            Column.prose("ERROR", "/error"));

    @Override
    public Integer call() {
        list(null, null);
        return 0;
    }

    @Command(description = "Lists the jobs, newest first. This is the default.")
    void list(
            @Option(names = "--state", paramLabel = "STATE", description = "Such as running, finished or failed.")
                    @Nullable
                    String state,
            @Option(names = "--type", paramLabel = "TYPE", description = TYPES) @Nullable String type) {
        output().list(all(at("jobs").with("state", state).with("type", type)), COLUMNS, "There are no such jobs.");
    }

    @Command(description = "Prints a job.")
    void show(@Parameters(paramLabel = "ID") String id) {
        output().details(at("jobs", id).get());
    }

    @Command(description = "Starts a job and prints its id. The same job is not queued twice.")
    int start(
            @Parameters(paramLabel = "TYPE", description = TYPES) String type,
            @Mixin JobOptions options,
            @Option(names = "--wait", description = "Goes on as 'jobs wait' does.") boolean wait)
            throws InterruptedException {
        JsonNode job = at("jobs")
                .body(Json.object().put("type", type).set("parameters", options.parameters()))
                .post();
        if (wait) {
            return await(job.path("id").asText());
        }
        output().result(job, job.path("id").asText());
        return 0;
    }

    @Command(
            name = "wait",
            description = "Waits for a job's end and prints it. Exits with 3 if it failed or was canceled.")
    int await(@Parameters(paramLabel = "ID") String id) throws InterruptedException {
        JsonNode job = at("jobs", id).get();
        try (ProgressBar bar = ProgressBar.on(err(), Terminal.ERROR.isAttached())) {
            while (!FINAL.contains(job.path("state").asText())) {
                bar.show(
                        job.at("/progress/done").asLong(),
                        job.at("/progress/total").asLong(),
                        job.path("state").asText() + " " + progress(job));
                Thread.sleep(POLL_INTERVAL.toMillis());
                job = at("jobs", id).get();
            }
        }
        output().details(job);
        return job.path("state").asText().equals("finished") ? 0 : CHECK_FAILED;
    }

    @Command(description = "Cancels a job. What it has done stays done.")
    void cancel(@Parameters(paramLabel = "ID") String id) {
        JsonNode job = at("jobs", id, "cancel").body(Json.object()).post();
        output().result(job, "Canceled the job " + id);
    }

    @Command(name = "output", description = "Prints the events of a finished export, as JSON lines.")
    void download(@Parameters(paramLabel = "ID") String id) {
        Output output = output();
        at("jobs", id, "output").lines("application/x-ndjson", line -> output.print(List.of(line)));
    }

    private static String progress(JsonNode job) {
        String total = Text.of(job.at("/progress/total"));
        return Text.of(job.at("/progress/done")) + (total.isEmpty() ? "" : "/" + total);
    }
}
