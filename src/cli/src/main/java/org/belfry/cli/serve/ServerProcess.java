package org.belfry.cli.serve;

import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.belfry.cli.config.Configuration;
import org.belfry.cli.home.DataDirectory;
import org.belfry.cli.home.Failure;
import org.belfry.cli.home.Installation;
import org.belfry.cli.log.NodeLog;
import org.belfry.cli.log.NodeLog.Source;
import org.belfry.cli.process.ChildProcesses;
import org.belfry.host.Plan;
import org.belfry.host.Report;

/** The server's process. Its standard error is the log; its standard output is its reports and what applications print. */
final class ServerProcess implements Closeable {
    private static final Duration STOP_LIMIT = Duration.ofSeconds(30);

    /** A debugging line that Payara prints as it stops. */
    private static final String PAYARA_CHATTER = "JdbcRuntimeExtension,";

    private final Process process;
    private final Path logFile;
    private final BiConsumer<Source, String> log;
    private final ClassCache cache;
    private final NodeLog nodeLog;
    private final CompletableFuture<Void> logged;
    private final CompletableFuture<Void> outputRead;

    /** Empty for a start that succeeded. */
    private final CompletableFuture<Optional<String>> startFailure = new CompletableFuture<>();

    ServerProcess(Installation installation, DataDirectory data, Configuration configuration, NodeLog nodeLog)
            throws IOException {
        this.nodeLog = nodeLog;
        logFile = data.serverLog();
        log = nodeLog.open(logFile, configuration::mask);
        ServerJvm jvm = new ServerJvm(installation, data, configuration);
        cache = new ClassCache(installation, data, jvm);
        process = ChildProcesses.isolated(jvm.serve(cache.option(), nodeLog.serverOptions()))
                .start();
        logged = nodeLog.read(process.getErrorStream(), entry -> log.accept(Source.SERVER, entry));
        outputRead = nodeLog.read(process.getInputStream(), line -> readOutput(configuration.mask(line)));
    }

    /**
     * Returns when everything is deployed. The pipe that carries the plan stays open: the server halts when it closes.
     */
    void deploy(Plan plan) {
        try {
            DataOutputStream in = new DataOutputStream(process.getOutputStream());
            plan.writeTo(in);
            in.flush();
        } catch (IOException e) {
            process.destroy();
            throw awaitDeath();
        }
        CompletableFuture.anyOf(startFailure, outputRead.exceptionally(closedPipe -> null))
                .join();
        if (!startFailure.isDone()) {
            throw awaitDeath();
        }
        startFailure.join().ifPresent(reason -> {
            throw new Failure(reason + "\nThe server's log is " + logFile);
        });
    }

    /** Call it once the server is ready, and has loaded all that a start needs. */
    void speedUpLaterStarts() {
        cache.buildIfMissing(line -> log.accept(Source.LAUNCHER, line));
    }

    boolean requireAlive() {
        if (!process.isAlive()) {
            throw awaitDeath();
        }
        return true;
    }

    Failure awaitDeath() {
        return new Failure(
                "The server ended with exit code " + process.onExit().join().exitValue() + ". Its log is " + logFile);
    }

    private void readOutput(String line) {
        Optional<String> failure = Report.FAILED.in(line);
        Optional<String> warning = Report.WARNING.in(line);
        if (warning.isPresent()) {
            nodeLog.warn(warning.get());
        } else if (failure.isPresent() || Report.STARTED.in(line).isPresent()) {
            startFailure.complete(failure);
        } else if (!line.startsWith(PAYARA_CHATTER)) {
            log.accept(Source.APPLICATION, line);
        }
    }

    @Override
    public void close() throws IOException {
        cache.close();
        process.toHandle().destroy(); // Process.destroy would close its standard input too, and so halt the server.
        ChildProcesses.awaitEnd(process, STOP_LIMIT);
        ChildProcesses.awaitLastLines(logged);
    }
}
