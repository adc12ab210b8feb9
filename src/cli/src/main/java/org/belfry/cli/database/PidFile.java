package org.belfry.cli.database;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.belfry.cli.home.Failure;
import org.belfry.cli.home.Poller;

/** PostgreSQL's {@code postmaster.pid}. After a kill it is stale, so it is checked. */
record PidFile(Path directory) {
    private static final Duration STOP_LIMIT = Duration.ofSeconds(60);
    private static final int STATUS_LINE = 7;

    /** Whether that process has finished recovery and takes connections. */
    boolean saysReady(Process process) throws IOException {
        List<String> lines = lines();
        return lines.size() > STATUS_LINE
                && lines.get(0).equals(String.valueOf(process.pid()))
                && lines.get(STATUS_LINE).strip().equals("ready");
    }

    boolean awaitNoServer(Duration limit) throws IOException {
        return Poller.await(
                limit,
                () -> lines().stream()
                        .limit(1)
                        .filter(pid -> pid.matches("\\d{1,9}"))
                        .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                        .noneMatch(this::servesDirectory));
    }

    void requireNoServer() throws IOException {
        if (!awaitNoServer(STOP_LIMIT)) {
            throw new Failure("An earlier PostgreSQL still runs in " + directory + " and does not stop");
        }
    }

    void delete() throws IOException {
        Files.deleteIfExists(path());
    }

    /** The directory is compared as a file, since the earlier start may have reached it by another path. */
    private boolean servesDirectory(ProcessHandle process) {
        List<String> arguments = List.of(process.info().arguments().orElse(new String[0]));
        int option = arguments.indexOf("-D");
        try {
            return option >= 0
                    && option + 1 < arguments.size()
                    && Files.isSameFile(directory, Path.of(arguments.get(option + 1)));
        } catch (IOException noSuchDirectory) {
            return false;
        }
    }

    private List<String> lines() throws IOException {
        try {
            return Files.readAllLines(path(), StandardCharsets.ISO_8859_1);
        } catch (NoSuchFileException e) {
            return List.of();
        }
    }

    private Path path() {
        return directory.resolve("postmaster.pid");
    }
}
