package org.belfry.cli.database;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.belfry.cli.home.DataDirectory;
import org.belfry.cli.home.Failure;
import org.belfry.cli.home.Installation;
import org.belfry.cli.home.Poller;
import org.belfry.cli.home.PrivateFiles;
import org.belfry.cli.log.NodeLog;
import org.belfry.cli.log.NodeLog.Source;
import org.belfry.cli.process.ChildProcesses;
import org.belfry.cli.process.Ports;
import org.belfry.settings.DatabaseSettings;
import org.jspecify.annotations.Nullable;

/** A PostgreSQL on a free loopback port that is started again whenever it dies, and never outlives the launcher. */
public final class EmbeddedDatabase implements Closeable {
    private static final Duration RECOVERY_LIMIT = Duration.ofHours(1);
    private static final Duration START_LIMIT = Duration.ofSeconds(10);
    private static final Duration STOP_LIMIT = Duration.ofSeconds(60);
    private static final Duration RETRY_DELAY = Duration.ofMillis(500);
    private static final int SPARE_CONNECTIONS = 60;

    private final PostgresFiles files;
    private final Path logFile;
    private final NodeLog nodeLog;
    private final BiConsumer<Source, String> log;
    private final String password;
    private final int port = Ports.free();
    private final int connections;
    private volatile String lastError = "no reason given";
    private @Nullable Process process;
    private boolean closed;

    /** Makes the database if the directory, which the caller has locked, has none. */
    public EmbeddedDatabase(Installation installation, DataDirectory data, int poolSize, NodeLog nodeLog)
            throws IOException {
        files = new PostgresFiles(
                data.database(), installation.postgresPrograms(), PostgresAccount.find(data.serverRoot()));
        logFile = data.databaseLog();
        this.nodeLog = nodeLog;
        password = PrivateFiles.keepRandom(data.databasePasswordFile(), 24, HexFormat.of()::formatHex);
        log = nodeLog.open(logFile, UnaryOperator.identity());
        connections = poolSize + SPARE_CONNECTIONS;
        files.create(data.databasePasswordFile());
    }

    /** Waits for the database of a killed launcher to finish stopping. */
    public static void requireStopped(DataDirectory data) throws IOException {
        new PidFile(data.database()).requireNoServer();
    }

    /** The connection settings for this database. */
    public Map<String, String> settings() {
        return Map.of(
                DatabaseSettings.URL.key(),
                "jdbc:postgresql://127.0.0.1:" + port + "/" + PostgresFiles.NAME + "?sslmode=disable",
                DatabaseSettings.USER.key(),
                PostgresFiles.NAME,
                DatabaseSettings.PASSWORD.key(),
                password);
    }

    /** Returns when the database takes connections. Later crashes and restarts are reported to the listener. */
    public void start(Consumer<String> news) throws IOException {
        // The backends of a killed server hold its shared memory for a moment, and keep the next one from starting.
        if (!Poller.await(START_LIMIT, this::launch)) {
            throw new Failure("PostgreSQL did not start: " + lastError + ". Its log is " + logFile);
        }
        Thread keeper = new Thread(() -> keepRunning(news), "belfry-database");
        keeper.setDaemon(true);
        keeper.start();
    }

    private void keepRunning(Consumer<String> news) {
        for (Process running = current(); running != null; running = current()) {
            running.onExit().join();
            if (current() != null) {
                news.accept("PostgreSQL stopped, and is being started again. Its log is " + logFile);
                relaunch();
            }
        }
    }

    private void relaunch() {
        for (boolean up = false; !up && current() != null; ) {
            try {
                Poller.pause(RETRY_DELAY);
                up = launch();
            } catch (IOException | Failure e) {
                log.accept(Source.LAUNCHER, "Could not start PostgreSQL: " + e.getMessage());
            }
        }
    }

    private boolean launch() throws IOException {
        files.cleanUpAfterKill();
        Process started = spawn();
        CompletableFuture<Void> logged = nodeLog.read(started.getInputStream(), this::note);
        Poller.await(RECOVERY_LIMIT, () -> !started.isAlive() || new PidFile(files.directory()).saysReady(started));
        if (started.isAlive()) {
            return true;
        }
        ChildProcesses.awaitLastLines(logged);
        return false;
    }

    private synchronized Process spawn() throws IOException {
        if (closed) {
            throw new Failure("Belfry is stopping");
        }
        // SIGINT asks PostgreSQL for a fast shutdown.
        List<String> command = ChildProcesses.endingWithLauncher("INT", files.command("postgres", options()));
        Process started = files.prepare(command).start();
        process = started;
        return started;
    }

    /** On the command line, where no edit of postgresql.conf can weaken them. */
    private List<String> options() {
        return List.of(
                "-D",
                files.directory().toString(),
                "--listen_addresses=127.0.0.1",
                "--port=" + port,
                "--unix_socket_directories=",
                "--fsync=on",
                "--synchronous_commit=on",
                "--full_page_writes=on",
                "--max_connections=" + connections,
                "--max_prepared_transactions=" + connections,
                "--log_parameter_max_length=0");
    }

    private void note(String entry) {
        log.accept(Source.POSTGRESQL, entry);
        String line = entry.lines().findFirst().orElse("");
        if (line.matches(".*(FATAL|PANIC|error).*")) {
            lastError = line.replaceFirst(".*(FATAL|PANIC): *", "");
        }
    }

    private synchronized @Nullable Process current() {
        return closed ? null : process;
    }

    @Override
    public void close() throws IOException {
        Process last;
        synchronized (this) {
            closed = true;
            last = process;
        }
        if (last != null) {
            last.getOutputStream().close();
            ChildProcesses.awaitEnd(last, STOP_LIMIT);
        }
    }
}
