package org.belfry.cli.compare;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.belfry.BelfryException;
import org.belfry.cli.remote.ClientCommand;
import org.belfry.cli.remote.Inputs;
import org.belfry.cli.terminal.Text;
import org.belfry.internal.client.Call;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Groups, subscriptions and definitions as one file. The server reads it and works out the changes. */
@Command(
        name = "rules",
        description = "Exports, compares and applies groups, subscriptions and definitions as one file.",
        footer = {
            "  belfry rules export > rules.yaml",
            "  belfry rules diff rules.yaml",
            "  belfry rules apply rules.yaml --prune"
        })
public final class RulesCommand extends ClientCommand {
    private static final String BUNDLE = "A bundle in YAML or JSON, or - for standard input.";
    private static final String PRUNE = "Also deletes what the bundle's lists do not name.";

    @Override
    public Integer call() {
        throw mistake("Say export, diff or apply");
    }

    @Command(description = "Prints the rules in force as YAML, without secrets.")
    void export(
            @Parameters(
                            paramLabel = "FILE",
                            arity = "0..1",
                            description = "Writes this file instead; JSON if it ends in .json.")
                    @Nullable
                    Path file)
            throws IOException {
        if (file != null) {
            boolean json = output().isJson() || file.toString().endsWith(".json");
            Files.writeString(file, json ? at("rules").get().toPrettyString() + "\n" : yaml());
            output().say("Wrote " + file);
        } else if (output().isJson()) {
            output().result(at("rules").get());
        } else {
            output().verbatim(yaml());
        }
    }

    @Command(description = "Prints what 'apply' would change. Exits with 3 if that is anything.")
    int diff(
            @Parameters(paramLabel = "FILE", description = BUNDLE) Path file,
            @Option(names = "--prune", description = PRUNE) boolean prune) {
        JsonNode reply = send(file, at("rules", "diff").with("prune", prune).repeatable(), Call::post);
        print(reply, "Would make ");
        return reply.path("changes").isEmpty() ? 0 : CHECK_FAILED;
    }

    @Command(description = "Applies a bundle, all of it or none, and prints what changed.")
    void apply(
            @Parameters(paramLabel = "FILE", description = BUNDLE) Path file,
            @Option(names = "--prune", description = PRUNE) boolean prune) {
        print(send(file, at("rules").with("prune", prune), Call::put), "Made ");
    }

    private String yaml() {
        return at("rules").text("application/yaml");
    }

    private static JsonNode send(Path file, Call call, Function<Call, JsonNode> method) {
        try {
            return method.apply(call.body(Inputs.bytes(file), "application/octet-stream"));
        } catch (BelfryException e) {
            throw new BelfryException(e.getReason(), Inputs.nameOf(file) + ": " + e.getMessage(), e);
        }
    }

    private void print(JsonNode reply, String verb) {
        List<String> lines = new ArrayList<>();
        String from = reply.path("previousVersion").asText();
        String to = reply.path("version").asText();
        if (!from.equals(to)) {
            lines.add("version " + from + " -> " + to);
        }
        JsonNode changes = reply.path("changes");
        for (JsonNode change : changes) {
            String action = change.path("action").asText();
            lines.add(action + " " + change.path("kind").asText() + " "
                    + change.path("name").asText());
            List<String> fields = Difference.between("", fields(change.path("before")), fields(change.path("after")))
                    .map(difference -> "    " + difference.line())
                    .toList();
            lines.addAll(fields.isEmpty() && action.equals("update") ? List.of("    ~ a secret") : fields);
        }
        lines.add(changes.isEmpty() ? "No changes" : verb + Text.count(changes.size(), "change"));
        output().result(reply, lines.toArray(String[]::new));
    }

    /** A rule's fields without its name, which is printed as their heading. */
    private static JsonNode fields(JsonNode rule) {
        return rule instanceof ObjectNode object
                ? object.deepCopy().removeNulls().without("name")
                : Json.object();
    }
}
