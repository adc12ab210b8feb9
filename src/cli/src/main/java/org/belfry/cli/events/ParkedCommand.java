package org.belfry.cli.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.belfry.cli.remote.ClientCommand;
import org.belfry.cli.terminal.Column;
import org.belfry.cli.terminal.Text;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The inbox messages that were refused. */
@Command(
        name = "parked",
        description = "Lists, retries and discards the inbox messages that were refused.",
        footer = {"  belfry parked", "  belfry parked show ID --output message.xml", "  belfry parked retry ID"})
public final class ParkedCommand extends ClientCommand {
    private static final List<Column> COLUMNS = List.of(
            Column.of("ID", "/id"),
            Column.time("PARKED", "/parkedAt"),
            Column.of("BYTES", "/size"),
            Column.of("REASON", "/reason"));

    @Override
    public Integer call() {
        list();
        return 0;
    }

    @Command(description = "Lists the parked messages, oldest first. This is the default.")
    void list() {
        output().list(all(at("inbox", "parked")), COLUMNS, "There are no parked messages.");
    }

    @Command(description = "Prints a parked message's body as text.")
    void show(
            @Parameters(paramLabel = "ID") String id,
            @Option(names = "--output", paramLabel = "FILE", description = "Writes its exact bytes to a file instead.")
                    @Nullable
                    Path file)
            throws IOException {
        byte[] body = at("inbox", "parked", id).bytes("application/octet-stream");
        if (file != null) {
            Files.write(file, body);
            output().say("Wrote " + file);
        } else {
            String text = new String(body, UTF_8);
            output().result(
                            Json.object().put("id", id).put("body", text),
                            text.lines().toArray(String[]::new));
        }
    }

    @Command(description = "Publishes a parked message. It stays parked if it is refused again.")
    void retry(@Parameters(paramLabel = "ID") String id) {
        JsonNode receipt =
                at("inbox", "parked", id, "retry").body(Json.object()).once().post();
        receipt.path("warnings").forEach(warning -> output().remark("Warning: " + warning.asText()));
        output().result(receipt, "Published " + Text.count(receipt.path("ids").size(), "event"));
    }

    @Command(description = "Deletes a parked message.")
    void discard(@Parameters(paramLabel = "ID") String id) {
        at("inbox", "parked", id).delete();
        output().say("Discarded the parked message " + id);
    }
}
