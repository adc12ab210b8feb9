package org.belfry.service.delivery.shell;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.settings.DeliverySettings;
import org.jspecify.annotations.Nullable;

/** The scripts that may be run: the executable files of one directory that have plain names. */
final class Scripts {
    private static final String SETTING = DeliverySettings.SHELL_HOOK_DIR.key();

    private final @Nullable Path directory;

    Scripts(@Nullable Path directory) {
        this.directory = directory;
    }

    static Scripts configured() {
        return new Scripts(DeliverySettings.SHELL_HOOK_DIR.find().orElse(null));
    }

    /** The script's file, or else a refusal for the given reason. */
    Path find(String name, Reason ifMissing) {
        return runnable(directory(ifMissing), name)
                .orElseThrow(() -> new BelfryException(
                        ifMissing,
                        "There is no script '" + name + "' in " + SETTING + ": a script is an executable file there,"
                                + " named with letters, digits, dash and underscore"));
    }

    /** The names in the directory, by whether they can be run. */
    Map<Boolean, List<String>> list() {
        Path real = directory(Reason.NOT_FOUND);
        try (Stream<Path> files = Files.list(real)) {
            return files.filter(file -> !Files.isDirectory(file))
                    .map(file -> file.getFileName().toString())
                    .sorted()
                    .collect(Collectors.partitioningBy(
                            name -> runnable(real, name).isPresent()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path directory(Reason ifMissing) {
        if (directory == null) {
            throw new BelfryException(ifMissing, "Shell hooks are off, because " + SETTING + " is unset");
        }
        try {
            return directory.toRealPath();
        } catch (IOException e) {
            throw new BelfryException(ifMissing, "The directory that " + SETTING + " names cannot be read", e);
        }
    }

    /** A symbolic link counts only while it leads to a file within the directory. */
    private static Optional<Path> runnable(Path directory, String name) {
        if (!name.matches("[\\w-]{1,255}")) {
            return Optional.empty();
        }
        Path file = directory.resolve(name);
        try {
            return file.toRealPath().startsWith(directory) && Files.isRegularFile(file) && Files.isExecutable(file)
                    ? Optional.of(file)
                    : Optional.empty();
        } catch (IOException missing) {
            return Optional.empty();
        }
    }
}
