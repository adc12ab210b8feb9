package org.belfry.cli.home;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The layout of the directory where one server keeps everything. */
public record DataDirectory(Path path) {
    /** The version of Belfry that ran here last. */
    public Path versionFile() {
        return path.resolve("version");
    }

    /** The name of this server's transactions, which no other node of a cluster may have. */
    public Path nodeFile() {
        return path.resolve("node.id");
    }

    public Path settingsFile() {
        return path.resolve("belfry.properties");
    }

    public Path adminTokenFile() {
        return path.resolve("admin.token");
    }

    public Path secretKeyFile() {
        return path.resolve("secret.key");
    }

    public Path databasePasswordFile() {
        return path.resolve("db.password");
    }

    public Path brokerPasswordFile() {
        return path.resolve("broker.password");
    }

    public Path database() {
        return path.resolve("postgres");
    }

    public Path broker() {
        return path.resolve("broker");
    }

    public Path transactionLog() {
        return path.resolve("transactions");
    }

    public Path auditLogs() {
        return path.resolve("audit");
    }

    public Path dropFolder() {
        return path.resolve("deploy");
    }

    /** The user's own jars for the server's class path, such as JDBC drivers. */
    public Path libraries() {
        return path.resolve("lib");
    }

    public Path serverLog() {
        return logs().resolve("server.log");
    }

    public Path databaseLog() {
        return logs().resolve("postgres.log");
    }

    /** Payara's working directory, which every start makes anew. */
    public Path serverRoot() {
        return path.resolve("server");
    }

    public Path cache() {
        return path.resolve("cache");
    }

    public Path urlFile() {
        return path.resolve("url");
    }

    /** The certificate that the running server presents, if it speaks HTTPS. */
    public Path certificateFile() {
        return serverRoot().resolve("https.crt");
    }

    public Path lockFile() {
        return path.resolve("lock");
    }

    /** Exists only while a restore is under way, or after one was cut short. */
    public Path restoreDraft() {
        return path.resolve("restoring");
    }

    /** The files that hold no stored state, which a backup leaves out. */
    public List<Path> disposable() {
        return List.of(logs(), serverRoot(), cache(), urlFile(), lockFile(), path.resolve("lost+found"));
    }

    /** Where the server of this directory listens, if one runs or was killed. */
    public Optional<URI> url() throws IOException {
        return read(urlFile()).map(URI::create);
    }

    public Optional<String> adminToken() throws IOException {
        return read(adminTokenFile());
    }

    private Path logs() {
        return path.resolve("logs");
    }

    /** The text of a one-line file, if it exists. */
    public static Optional<String> read(Path file) throws IOException {
        return Files.exists(file) ? Optional.of(Files.readString(file).strip()) : Optional.empty();
    }
}
