package org.belfry.cli.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import org.belfry.cli.home.Failure;
import org.belfry.cli.home.PrivateFiles;
import org.belfry.cli.remote.ClientCommand;
import org.belfry.cli.terminal.Text;
import org.belfry.internal.event.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Records what the API returns, for {@link VerifyCommand} to compare after an upgrade. */
@Command(
        name = "snapshot",
        description = {
            "Records what the API returns, for 'verify' to compare after an upgrade.",
            "It covers the token's owner, and is no backup."
        },
        footer = "  belfry snapshot before.jsonl")
public final class SnapshotCommand extends ClientCommand {
    @Parameters(paramLabel = "FILE", arity = "0..1", description = "Default: " + Snapshot.DEFAULT_FILE + ".")
    private Path file = Path.of(Snapshot.DEFAULT_FILE);

    @Option(names = "--force", description = "Replaces a file that exists.")
    private boolean force;

    @Override
    public Integer call() throws IOException {
        if (!Files.isDirectory(PrivateFiles.parent(file))) {
            throw new Failure(PrivateFiles.parent(file) + " is not a directory");
        }
        if (Files.exists(file) && !(force && Files.isRegularFile(file))) {
            throw new Failure(file
                    + (Files.isRegularFile(file) ? " exists already; --force replaces it" : " is not a plain file"));
        }
        ResourceReader resources = new ResourceReader(connection().rest());
        Instant now = Clock.systemUTC().instant();
        try (SnapshotWriter writer = new SnapshotWriter(file, resources.owner(), now)) {
            resources.walk(now, section -> true, writer::add);
            long count = writer.finish();
            output().result(
                            Json.object()
                                    .put("file", file.toString())
                                    .put("owner", resources.owner())
                                    .put("count", count),
                            "Recorded " + Text.count(count, "item") + " of the owner " + resources.owner() + " in "
                                    + file);
        }
        return 0;
    }
}
