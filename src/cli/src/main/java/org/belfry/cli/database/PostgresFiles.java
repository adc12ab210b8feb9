package org.belfry.cli.database;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.belfry.cli.home.Failure;
import org.belfry.cli.home.PrivateFiles;
import org.belfry.cli.process.ChildProcesses;

/** The files of an embedded PostgreSQL, and the programs that work on them. */
record PostgresFiles(Path directory, Path programs, PostgresAccount account) {
    /** The name of both the database and its user. */
    static final String NAME = "belfry";

    /** Makes the database unless it exists. It is renamed into place last, so an interrupted attempt leaves none. */
    void create(Path passwordFile) throws IOException {
        if (Files.exists(directory.resolve("PG_VERSION"))) {
            account.own(directory);
            return;
        }
        Path draft = Path.of(directory + ".draft");
        PrivateFiles.deleteTree(draft);
        account.own(PrivateFiles.directory(draft));
        run(
                "",
                "initdb",
                "--pgdata=" + draft,
                "--username=" + NAME,
                "--pwfile=" + passwordFile,
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C",
                "--locale-provider=builtin", // Indexes then do not depend on the system's libraries.
                "--builtin-locale=C.UTF-8",
                "--wal-segsize=4", // Every commit waits while a new segment is filled with zeros.
                "--set=max_wal_size=2GB", // The default shrinks with the segments, to a checkpoint every few seconds.
                "--data-checksums");
        run("CREATE DATABASE " + NAME + "\n", "postgres", "--single", "-D", draft.toString(), "postgres");
        PrivateFiles.publish(draft, directory);
    }

    List<String> command(String program, List<String> arguments) {
        List<String> command = new ArrayList<>(arguments);
        command.add(0, programs.resolve(program).toString());
        return account.command(command);
    }

    /** Cleans up after a kill: stops a server that still runs, or deletes a stale pid file. */
    void cleanUpAfterKill() throws IOException {
        PidFile pidFile = new PidFile(directory);
        if (!pidFile.awaitNoServer(Duration.ofSeconds(2))) {
            run("", "pg_ctl", "stop", "--mode=fast", "--no-wait", "--pgdata=" + directory);
            pidFile.requireNoServer();
        }
        pidFile.delete();
    }

    private void run(String input, String program, String... arguments) throws IOException {
        Process process = prepare(command(program, List.of(arguments))).start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(StandardCharsets.UTF_8));
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new Failure("PostgreSQL's " + program + " failed:\n" + output.strip());
        }
    }

    /** A process without the user's own PostgreSQL variables and locale. */
    ProcessBuilder prepare(List<String> command) {
        ProcessBuilder builder = ChildProcesses.isolated(command)
                .directory(PrivateFiles.parent(directory).toFile())
                .redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
        builder.environment().put("LC_ALL", "C");
        return builder;
    }
}
