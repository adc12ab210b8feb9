package org.belfry.cli.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.belfry.cli.home.DataDirectory;
import org.belfry.cli.home.DataOption;
import org.belfry.cli.home.DirectoryLock;
import org.belfry.cli.home.Failure;
import org.belfry.cli.home.PrivateFiles;
import org.belfry.cli.home.Versions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * Unpacks a backup. The data directory may be a mount point, so the temporary directory is inside it; while that exists, no server
 * starts there.
 */
@Command(name = "restore", description = "Makes a data directory from a backup. The directory must be new or empty.")
public final class RestoreCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DataOption dataOption;

    @Parameters(paramLabel = "FILE", description = "A file that belfry backup wrote.")
    private Path file = Path.of("");

    @Override
    public Integer call() throws IOException {
        DataDirectory data = dataOption.directory();
        if (!Files.isRegularFile(file)) {
            throw new Failure("There is no file " + file);
        }
        requireEmpty(PrivateFiles.directory(data.path()), data);
        DirectoryLock lock = DirectoryLock.take(data, "Choose another with --data.");
        try (lock) {
            requireEmpty(data.path(), data);
            unpack(new DataDirectory(PrivateFiles.directory(data.restoreDraft())));
            for (Path part : children(data.restoreDraft())) {
                Files.move(part, data.path().resolve(part.getFileName()));
            }
            PrivateFiles.sync(data.path());
            Files.delete(data.restoreDraft());
            PrivateFiles.sync(data.path());
        }
        spec.commandLine()
                .getOut()
                .println("Restored " + data.path() + ". Start it with: belfry serve --data " + data.path());
        return 0;
    }

    private void unpack(DataDirectory draft) throws IOException {
        try {
            Zip.unpack(file, draft.path());
            if (!Files.exists(draft.versionFile())) {
                throw new ZipException("it names no version");
            }
            Versions.requireUsable(draft, "The backup " + file);
        } catch (IOException | Failure e) {
            PrivateFiles.deleteTree(draft.path());
            if (e instanceof ZipException) {
                throw new Failure(file + " is damaged, or not a backup of Belfry's: " + e.getMessage(), e);
            }
            throw e;
        }
    }

    private static void requireEmpty(Path directory, DataDirectory data) throws IOException {
        if (!List.of(data.lockFile(), directory.resolve("lost+found")).containsAll(children(directory))) {
            throw new Failure(directory + " is not empty. Move it away, or choose another with --data.");
        }
    }

    private static List<Path> children(Path directory) throws IOException {
        try (Stream<Path> children = Files.list(directory)) {
            return children.toList();
        }
    }
}
