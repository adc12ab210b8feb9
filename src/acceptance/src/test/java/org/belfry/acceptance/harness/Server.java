package org.belfry.acceptance.harness;

import static org.belfry.acceptance.harness.Waiting.await;

import jakarta.jms.JMSContext;
import java.io.Reader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.jboss.shrinkwrap.api.Archive;
import org.jboss.shrinkwrap.api.exporter.ZipExporter;
import org.junit.jupiter.api.Assumptions;

/** A running Belfry, known by its data directory. */
public class Server {
    private static Server shared;
    private static Throwable failedStart;

    private final Path directory;

    protected Server(Path directory) {
        this.directory = directory;
    }

    /**
     * The server of all tests, started on first use. With {@code -Dacceptance.data=DIR} it is the one that already runs
     * in that directory, and {@code -Dacceptance.server} can make it a full Payara Server or a WildFly.
     */
    public static synchronized Server shared() {
        if (failedStart != null) {
            throw new IllegalStateException("The shared server did not start", failedStart);
        }
        if (shared == null) {
            try {
                shared = find();
            } catch (RuntimeException | AssertionError e) {
                failedStart = e;
                throw e;
            }
        }
        return shared;
    }

    private static Server find() {
        String running = System.getProperty("acceptance.data", "");
        if (!running.isEmpty()) {
            return new Server(Path.of(running));
        }
        return switch (System.getProperty("acceptance.server", "launcher")) {
            case "full" -> new FullServer();
            case "wildfly" -> new WildFlyServer();
            default -> Launched.start("shared", Map.of());
        };
    }

    public Path directory() {
        return directory;
    }

    /** The directory of {@code belfry.shellhook.dir}. */
    public Path hooks() {
        return directory.resolve("hooks");
    }

    /** Puts a shell script there, or replaces it, and returns its name. */
    public String installHook(String name, String commands) {
        Unchecked.run(() -> {
            Path file = Files.writeString(hooks().resolve(name), "#!/bin/sh\n" + commands + "\n");
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
        });
        return name;
    }

    public String log() {
        return Child.read(directory.resolve("logs/server.log"));
    }

    public URI url() {
        return URI.create(line("url"));
    }

    public String brokerUrl() {
        return settings().getProperty("belfry.broker.url", "tcp://127.0.0.1:" + brokerPort());
    }

    public int brokerPort() {
        return Integer.parseInt(settings().getProperty("belfry.broker.port"));
    }

    /** The password of the broker's own user, belfry. */
    public String brokerPassword() {
        return settings().getProperty("belfry.broker.password", line("broker.password"));
    }

    /** A new JMS connection as the broker's own user. */
    public JMSContext jms() {
        return new ActiveMQConnectionFactory(brokerUrl()).createContext("belfry", brokerPassword());
    }

    /** The superadministrator, whose owner is {@code default}. */
    public Api admin() {
        return anonymous().withToken(line("admin.token"));
    }

    public Api anonymous() {
        return new Api(url(), Map.of());
    }

    public Owner newOwner() {
        return Owner.create(admin(), uniqueName("owner"));
    }

    /** A name that no other test has, for what must live in the owner {@code default}. */
    public static String uniqueName(String stem) {
        return stem + "-" + UUID.randomUUID().toString().substring(0, 8);
    }

    /** A new connection to Belfry's database. */
    public Connection database() {
        Properties settings = settings();
        String url = settings.getProperty("belfry.db.url");
        return Unchecked.get(() ->
                DriverManager.getConnection(url == null ? embeddedDatabaseUrl() : url, "belfry", databasePassword()));
    }

    public String databasePassword() {
        return settings().getProperty("belfry.db.password", line("db.password"));
    }

    /** Runs a statement in Belfry's database, and returns the first column of its result, if it has one. */
    public List<String> sql(String text, Object... arguments) {
        return Sql.column(this::database, text, arguments);
    }

    /** Runs a statement that takes locks, and keeps them until the result is closed. */
    public AutoCloseable lock(String statement) throws SQLException {
        Connection connection = database();
        try (Statement locking = connection.createStatement()) {
            connection.setAutoCommit(false);
            locking.execute(statement);
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    public void deploy(Archive<?> archive) {
        deploy(export(archive));
    }

    /** Deploys or redeploys an application, and fails with the server's reason if that fails. */
    public void deploy(Path archive) {
        Path target = directory.resolve("deploy").resolve(archive.getFileName());
        Path deployed = Path.of(target + "_deployed");
        Path failed = Path.of(target + "_deployFailed");
        Unchecked.run(() -> {
            Files.deleteIfExists(deployed);
            Files.deleteIfExists(failed);
            Path partial = Files.copy(archive, target.resolveSibling(".partial"), StandardCopyOption.REPLACE_EXISTING);
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        });
        await().atMost(Waiting.LONG)
                .until(() -> Files.exists(deployed) || !Child.read(failed).isEmpty());
        if (!Files.exists(deployed)) {
            String reason = Child.read(failed);
            undeploy(archive.getFileName().toString());
            throw new AssertionError(reason);
        }
    }

    public void undeploy(String fileName) {
        Path target = directory.resolve("deploy").resolve(fileName);
        Unchecked.run(() -> Files.deleteIfExists(target));
        await().until(() ->
                Files.notExists(Path.of(target + "_deployed")) && Files.notExists(Path.of(target + "_deployFailed")));
    }

    /** Kills every process of the server with SIGKILL, and starts it again on the same ports. */
    public void killAndRestart() {
        Assumptions.abort("The tests did not start this server, so they leave it running");
    }

    void awaitHealthy() {
        await().atMost(Waiting.LONG)
                .ignoreExceptions()
                .untilAsserted(() -> anonymous().get("/health/ready").ok());
    }

    protected Properties settings() {
        Properties settings = new Properties();
        Unchecked.run(() -> {
            try (Reader reader = Files.newBufferedReader(directory.resolve("belfry.properties"))) {
                settings.load(reader);
            }
        });
        return settings;
    }

    private Path export(Archive<?> archive) {
        Path file = Checkout.scratch("archives/" + directory.getFileName()).resolve(archive.getName());
        archive.as(ZipExporter.class).exportTo(file.toFile());
        return file;
    }

    private String embeddedDatabaseUrl() {
        String port = line("postgres/postmaster.pid").lines().toList().get(3);
        return "jdbc:postgresql://127.0.0.1:" + port + "/belfry";
    }

    private String line(String file) {
        return Child.read(directory.resolve(file)).strip();
    }
}
