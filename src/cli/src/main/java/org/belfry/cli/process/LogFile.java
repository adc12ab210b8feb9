package org.belfry.cli.process;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.belfry.cli.home.Failure;
import org.belfry.cli.home.PrivateFiles;

/** A log file that is rotated to {@code NAME.1}, {@code NAME.2} and so forth when it is full. */
public final class LogFile implements Consumer<String> {
    private static final long DEFAULT_SIZE = 16 << 20;
    private static final int OLD_FILES = 4;

    private final Path file;
    private final long fullSize;
    private final Consumer<String> warnings;
    private boolean failing;

    public LogFile(Path file, Consumer<String> warnings) throws IOException {
        this(file, DEFAULT_SIZE, warnings);
    }

    LogFile(Path file, long fullSize, Consumer<String> warnings) throws IOException {
        this.warnings = warnings;
        this.file = file;
        this.fullSize = fullSize;
        PrivateFiles.directory(PrivateFiles.parent(file));
    }

    /** Appends a line. On a full disk it is dropped, because a child whose output is not read would block. */
    @Override
    public synchronized void accept(String line) {
        try {
            Files.writeString(file, line + "\n", CREATE, APPEND);
            if (Files.size(file) >= fullSize) {
                rotate();
            }
            failing = false;
        } catch (IOException e) {
            if (!failing) {
                warnings.accept("Cannot write " + file + ": " + Failure.describe(e));
            }
            failing = true;
        }
    }

    private void rotate() throws IOException {
        for (int age = OLD_FILES; age > 0; age--) {
            Path younger = age == 1 ? file : Path.of(file + "." + (age - 1));
            if (Files.exists(younger)) {
                Files.move(younger, Path.of(file + "." + age), REPLACE_EXISTING);
            }
        }
    }
}
