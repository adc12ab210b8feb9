package org.belfry.cli.compare;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.belfry.cli.home.Failure;
import org.belfry.cli.remote.ClientCommand;
import org.belfry.cli.terminal.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Compares what the API returns with a file that {@link SnapshotCommand} wrote. */
@Command(
        name = "verify",
        description = {"Lists how what the API returns differs from a snapshot.", "Exits with 3 if it differs."},
        footer = {
            "  belfry verify before.jsonl",
            "  belfry verify before.jsonl --ignore-added --exclude jobs --exclude 'schedules/*/nextAt'"
        })
public final class VerifyCommand extends ClientCommand {
    @Parameters(paramLabel = "FILE", arity = "0..1", description = "Default: " + Snapshot.DEFAULT_FILE + ".")
    private Path file = Path.of(Snapshot.DEFAULT_FILE);

    @Option(
            names = "--exclude",
            paramLabel = "PATH",
            description =
                    "Passes over a path, as a difference prints it, and all beneath. A * is any text within a step. May be repeated.")
    private List<String> excluded = new ArrayList<>();

    @Option(names = "--ignore-added", description = "Passes over items and fields that the snapshot does not have.")
    private boolean ignoreAdded;

    private long compared;
    private long differences;

    @Override
    public Integer call() throws IOException {
        Exclusions exclusions = new Exclusions(excluded);
        try (Snapshot snapshot = new Snapshot(file)) {
            ResourceReader resources = new ResourceReader(connection().rest());
            if (!resources.owner().equals(snapshot.owner())) {
                throw new Failure(file + " is of the owner " + Text.safe(snapshot.owner()) + ", but the token is of "
                        + resources.owner());
            }
            resources.walk(
                    snapshot.takenAt(),
                    section -> !exclusions.covers(section),
                    (path, now) -> compare(path, snapshot.take(path), now, exclusions));
            for (String path : snapshot.untaken()) {
                compare(path, snapshot.take(path), MissingNode.getInstance(), exclusions);
            }
        }
        output().say((differences == 0 ? "No differences" : Text.count(differences, "difference")) + " in "
                + Text.count(compared, "item"));
        return differences == 0 ? 0 : CHECK_FAILED;
    }

    private void compare(String path, JsonNode before, JsonNode now, Exclusions exclusions) {
        if (exclusions.covers(path)) {
            return;
        }
        compared++;
        Difference.between(path, before, now)
                .filter(difference -> !exclusions.covers(difference.path()))
                .filter(difference -> !(ignoreAdded && difference.before().isMissingNode()))
                .forEach(difference -> {
                    differences++;
                    output().result(difference.toJson(), difference.line());
                });
    }
}
