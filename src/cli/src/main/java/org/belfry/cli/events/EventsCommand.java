package org.belfry.cli.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.belfry.cli.compare.Difference;
import org.belfry.cli.remote.ClientCommand;
import org.belfry.cli.remote.Inputs;
import org.belfry.cli.terminal.Text;
import org.belfry.internal.client.Call;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** One event at a time. */
@Command(
        name = "events",
        description = "Reads, changes and traces one event. 'belfry query' lists events.",
        footer = {
            "  belfry events get disk-1",
            "  belfry events put disk-1 disk.json",
            "  belfry events patch disk-1 '{\"severity\": 10}' --if-revision 3",
            "  belfry events history disk-1",
            "  belfry events trace disk-1 --subscription chat"
        })
public final class EventsCommand extends ClientCommand {
    private static final String SOURCE = "A file, - for standard input, or the JSON object itself.";

    /** The condition of a write. */
    static final class Precondition {
        @Option(names = "--if-revision", paramLabel = "N", description = "Fails unless the event has this revision.")
        private @Nullable Long revision;

        private Call on(Call write) {
            return revision == null ? write : write.header("If-Match", "\"" + revision + "\"");
        }
    }

    @Override
    public Integer call() {
        throw mistake("Give one of get, put, patch, remove, history and trace");
    }

    @Command(description = "Prints an event.")
    void get(@Parameters(paramLabel = "ID") String id) {
        output().details(at("events", id).get());
    }

    @Command(description = "Stores an event, or replaces the stored one. The same content again notifies no one.")
    void put(
            @Parameters(paramLabel = "ID") String id,
            @Parameters(paramLabel = "EVENT", description = SOURCE + " A file may hold CBE XML.") String source,
            @Mixin Precondition precondition) {
        byte[] body = isInline(source) ? source.getBytes(UTF_8) : Inputs.bytes(Path.of(source));
        JsonNode event = precondition
                .on(at("events", id))
                .body(body, "application/octet-stream")
                .once()
                .put();
        if (event.isMissingNode()) {
            output().remark("The sink filter dropped the event " + id + ", so it is not stored.");
        } else {
            stored(event);
        }
    }

    @Command(description = "Changes the fields that a JSON merge patch names. A null removes a field.")
    void patch(
            @Parameters(paramLabel = "ID") String id,
            @Parameters(paramLabel = "PATCH", description = SOURCE) String source,
            @Mixin Precondition precondition) {
        String patch = isInline(source) ? source : Json.write(Inputs.object(Path.of(source)));
        stored(precondition.on(patching(patch, "events", id)).once().patch());
    }

    @Command(description = "Removes an event.")
    void remove(@Parameters(paramLabel = "ID") String id, @Mixin Precondition precondition) {
        precondition.on(at("events", id)).once().delete();
        output().say("Removed the event " + id);
    }

    @Command(description = "Prints what changed in an event, oldest first, as far back as the journal reaches.")
    void history(@Parameters(paramLabel = "ID") String id) {
        Iterator<JsonNode> changes = at("events", id, "history").items().iterator();
        if (!changes.hasNext()) {
            output().remark("The event's last change is older than the journal that is kept.");
        }
        JsonNode before = MissingNode.getInstance();
        while (changes.hasNext()) {
            JsonNode change = changes.next();
            JsonNode after = change.path("event") instanceof ObjectNode event
                    ? event.deepCopy().without(List.of("globalInstanceId", "revision"))
                    : MissingNode.getInstance();
            List<String> lines = new ArrayList<>();
            lines.add(Text.time(change.path("time")) + "  revision "
                    + change.path("revision").asText() + (after.isObject() ? "" : "  removed"));
            if (after.isObject()) {
                Difference.between("", before.isObject() ? before : Json.object(), after)
                        .forEach(difference -> lines.add("    " + difference.line()));
            }
            output().result(change, lines.toArray(String[]::new));
            before = after;
        }
    }

    @Command(description = "Says which subscriptions an event reached, and why not the others.")
    void trace(
            @Parameters(paramLabel = "ID") String id,
            @Option(
                            names = "--subscription",
                            paramLabel = "NAME",
                            description = "Only this one, with all its deliveries.")
                    @Nullable
                    String subscription,
            @Option(names = "--all", description = "Lists every subscription and every delivery.") boolean all) {
        JsonNode trace =
                at("events", id, "trace").with("subscription", subscription).get();
        new TraceReport(trace, output()).print(all || subscription != null);
    }

    private void stored(JsonNode event) {
        output().result(
                        event,
                        "The event " + event.path("globalInstanceId").asText() + " is at revision "
                                + event.path("revision").asText());
    }

    private static boolean isInline(String source) {
        return source.stripLeading().startsWith("{");
    }
}
