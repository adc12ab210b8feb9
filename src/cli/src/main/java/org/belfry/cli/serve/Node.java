package org.belfry.cli.serve;

import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.belfry.cli.config.Configuration;
import org.belfry.cli.config.LocalDefaults;
import org.belfry.cli.database.EmbeddedDatabase;
import org.belfry.cli.database.ExternalDatabase;
import org.belfry.cli.home.DataDirectory;
import org.belfry.cli.home.DirectoryLock;
import org.belfry.cli.home.Failure;
import org.belfry.cli.home.Installation;
import org.belfry.cli.home.Poller;
import org.belfry.cli.home.PrivateFiles;
import org.belfry.cli.home.Versions;
import org.belfry.cli.log.NodeLog;
import org.belfry.host.Plan;
import org.belfry.settings.BrokerSettings;
import org.belfry.settings.DatabaseSettings;
import org.belfry.settings.SecuritySettings;
import org.jspecify.annotations.Nullable;

/** One running Belfry: the lock on its directory, its database and its server, closed in the reverse of that order. */
public final class Node implements Closeable {
    private static final Duration WARNING_INTERVAL = Duration.ofSeconds(30);

    private final Installation installation;
    private final DataDirectory data;
    private final NodeLog log;
    private final Consumer<String> warnings;
    private final Deque<Closeable> parts = new ArrayDeque<>();
    private boolean closed;
    private volatile boolean toldToStop;
    private @Nullable ServerProcess server;

    public Node(Installation installation, DataDirectory data, NodeLog log) {
        this.installation = installation;
        this.data = data;
        this.log = log;
        this.warnings = log::warn;
    }

    /** Has Ctrl-C and SIGTERM close this node, and then run {@code afterClose}. */
    public void closeOnExit(Runnable afterClose) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (stopOnRequest()) {
                afterClose.run();
            }
        }));
    }

    /** Starts everything, and returns the server's URL when it is ready. Calls back once the checks have passed. */
    public URI start(Configuration given, List<Path> archives, Runnable starting) throws IOException {
        Versions.requireUsable(data, "The data directory " + data.path());
        Preflight.checkFiles(given, archives);
        PrivateFiles.directory(data.path());
        keep(DirectoryLock.take(data, "Stop that one, or choose another with --data."));
        Endpoint endpoint = Preflight.checkPorts(given, warnings);
        Preflight.checkCluster(given, warnings);
        starting.run();

        String node = PrivateFiles.keepRandom(data.nodeFile(), 8, HexFormat.of()::formatHex);
        Configuration configuration = prepareDataDirectory(given);
        Map<String, String> settings = new HashMap<>(configuration.texts());
        if (configuration.given(DatabaseSettings.URL).isPresent()) {
            ExternalDatabase database = new ExternalDatabase(configuration, warnings);
            database.requireReachable();
            settings.put(DatabaseSettings.POOL_SIZE.key(), String.valueOf(database.poolSize()));
        } else {
            EmbeddedDatabase database =
                    keep(new EmbeddedDatabase(installation, data, configuration.get(DatabaseSettings.POOL_SIZE), log));
            database.start(warnings);
            settings.putAll(database.settings());
        }

        ServerProcess started = keep(new ServerProcess(installation, data, configuration, log));
        server = started;
        started.deploy(plan(node, archives, settings));
        awaitReady(started, endpoint);
        started.speedUpLaterStarts();
        endpoint.saveCertificate(data);
        PrivateFiles.write(data.urlFile(), endpoint.url().toString());
        keep(() -> Files.deleteIfExists(data.urlFile()));
        return endpoint.url();
    }

    /** Waits for the server to end, and says how it did. */
    public Failure awaitDeath() {
        return Objects.requireNonNull(server).awaitDeath();
    }

    /** Whether a signal, and no fault, is why the node stopped. */
    public boolean wasToldToStop() {
        return toldToStop;
    }

    private Configuration prepareDataDirectory(Configuration given) throws IOException {
        LocalDefaults.create(given, data, warnings);
        Versions.stamp(data);
        Files.deleteIfExists(data.urlFile());
        PrivateFiles.deleteTree(data.serverRoot());
        for (Path directory : List.of(data.serverRoot(), data.transactionLog(), data.dropFolder())) {
            PrivateFiles.directory(directory);
        }
        if (given.given(BrokerSettings.URL).isEmpty()
                && given.given(BrokerSettings.DIR).isEmpty()) {
            PrivateFiles.directory(data.broker());
        }
        if (given.given(SecuritySettings.ADMIN_TOKEN).isPresent()) {
            PrivateFiles.write(data.adminTokenFile(), given.get(SecuritySettings.ADMIN_TOKEN));
        }
        return LocalDefaults.apply(given, data);
    }

    private Plan plan(String node, List<Path> archives, Map<String, String> settings) {
        return new Plan(
                node,
                data.serverRoot(),
                data.transactionLog(),
                installation.apps(),
                data.dropFolder(),
                archives.stream().map(Path::toAbsolutePath).toList(),
                settings);
    }

    /** A server whose broker is away still stores events, so it is left running for as long as that takes. */
    private void awaitReady(ServerProcess started, Endpoint endpoint) throws IOException {
        while (!Poller.await(WARNING_INTERVAL, () -> started.requireAlive() && endpoint.isReady())) {
            warnings.accept(
                    "Belfry is deployed but not ready. See " + endpoint.readiness() + " and " + data.serverLog());
        }
    }

    private synchronized <T extends Closeable> T keep(T part) throws IOException {
        if (closed) {
            part.close();
            throw new Failure("Belfry is stopping");
        }
        parts.push(part);
        return part;
    }

    private synchronized boolean stopOnRequest() {
        toldToStop = !closed;
        close();
        return toldToStop;
    }

    @Override
    public synchronized void close() {
        closed = true;
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (IOException e) {
                warnings.accept("While stopping: " + Failure.describe(e));
            }
        }
    }
}
