package org.belfry.acceptance.harness;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A PostgreSQL of the tests' own that takes only TLS, with the databases {@code belfry} and {@code application}. */
public final class Postgres implements AutoCloseable {
    public static final String USER = "belfry";
    public static final String PASSWORD = "database-secret";

    /** What a base backup leaves out: the primary's own state, and the segments of its log, which a standby streams. */
    private static final Pattern NOT_COPIED = Pattern.compile("postmaster\\..*|pg_internal\\.init|[0-9A-F]{24}.*");

    private final Disk disk;
    private final Certificate identity;
    private final String name;
    private final int port = Ports.free();
    private final Child process;

    public Postgres(Disk disk, Certificate identity) {
        this(disk, identity, "postgres");
        Unchecked.run(() -> {
            Files.writeString(disk.files().resolve("password"), PASSWORD);
            Child.run(program(
                    "initdb",
                    "--pgdata=" + disk.path().resolve(name),
                    "--username=" + USER,
                    "--encoding=UTF8",
                    "--locale=C",
                    "--no-sync",
                    "--wal-segsize=1",
                    "--pwfile=" + disk.path().resolve("password")));
            Files.writeString(
                    data().resolve("pg_hba.conf"), "hostssl all,replication all 127.0.0.1/32 scram-sha-256\n");
        });
        start();
        column("postgres", "create database belfry");
        column("postgres", "create database application");
    }

    private Postgres(Disk disk, Certificate identity, String name) {
        this.disk = disk;
        this.identity = identity;
        this.name = name;
        process = new Child(
                program(
                        "postgres",
                        "-D",
                        disk.path().resolve(name).toString(),
                        "--port=" + port,
                        "--listen_addresses=127.0.0.1",
                        "--unix_socket_directories=",
                        "--max_connections=200",
                        "--max_prepared_transactions=200",
                        "--max_wal_size=128MB",
                        "--wal_keep_size=64MB",
                        "--ssl=on",
                        "--ssl_cert_file=" + identity.certificate(),
                        "--ssl_key_file=" + identity.key()),
                disk.path().resolve(name + ".out"));
    }

    /** A second server on the same disk. It has no data until {@link #startAsStandbyOf}. */
    public Postgres spare() {
        return new Postgres(disk, identity, name + "-2");
    }

    public int port() {
        return port;
    }

    /** The URL of a database, reached at this server's port or a proxy's. Of several ports it takes the primary's. */
    public String url(String database, int... at) {
        String hosts = Arrays.stream(at).mapToObj(one -> "127.0.0.1:" + one).collect(Collectors.joining(","));
        return "jdbc:postgresql://" + hosts + "/" + database + "?sslmode=verify-full&sslrootcert="
                + identity.certificate() + (at.length > 1 ? "&targetServerType=primary" : "");
    }

    /** Runs a statement, and returns the first column of its result, if any. */
    public List<String> column(String database, String sql) {
        return Sql.column(() -> connect(database), sql);
    }

    /** Starts it unless it runs. A backend that outlived a kill can make the first attempts fail. */
    public void start() {
        Waiting.await().ignoreExceptions().until(() -> {
            if (!process.isAlive()) {
                process.start();
            }
            return !column("postgres", "select 1").isEmpty();
        });
    }

    /**
     * Takes a base backup of a running primary, and starts from it as a standby that streams through the given port.
     * These binaries have no pg_basebackup, so the files are copied between the two calls that it would make.
     */
    public void startAsStandbyOf(Postgres primary, int through) {
        Unchecked.run(() -> {
            try (Connection connection = primary.connect("postgres");
                    Statement backup = connection.createStatement()) {
                backup.execute("select pg_backup_start('standby', true)");
                copy(primary.data(), data());
                ResultSet label = backup.executeQuery("select labelfile from pg_backup_stop(false)");
                label.next();
                Files.writeString(data().resolve("backup_label"), label.getString(1));
            }
            Files.createFile(data().resolve("standby.signal"));
            Files.writeString(
                    data().resolve("postgresql.auto.conf"),
                    "primary_conninfo = 'host=127.0.0.1 port=%d user=%s password=%s sslmode=require'\n"
                            .formatted(through, USER, PASSWORD));
        });
        start();
    }

    public Child process() {
        return process;
    }

    public void kill() {
        process.kill();
    }

    /** Kills it and deletes its data, as when its machine is lost. */
    public void destroy() {
        kill();
        Unchecked.run(() -> Checkout.deleteTree(data()));
    }

    /** On SIGTERM it would wait for its clients. */
    @Override
    public void close() {
        if (process.isAlive()) {
            process.interrupt();
        }
        process.close();
    }

    /** A new connection to one of its databases. */
    public Connection connect(String database) throws SQLException {
        return DriverManager.getConnection(url(database, port), USER, PASSWORD);
    }

    private Path data() {
        return disk.files().resolve(name);
    }

    private static void copy(Path source, Path target) throws IOException {
        if (NOT_COPIED.matcher(source.getFileName().toString()).matches()) {
            return;
        }
        try {
            Files.copy(source, target);
            if (Files.isDirectory(source)) {
                Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rwx------"));
                try (var files = Files.newDirectoryStream(source)) {
                    for (Path file : files) {
                        copy(file, target.resolve(file.getFileName()));
                    }
                }
            }
        } catch (NoSuchFileException deletedMeanwhile) {
            return; // The standby replays the deletion.
        }
    }

    /** It refuses to run as root, which in a new user namespace it no longer is. */
    private ProcessBuilder program(String program, String... arguments) {
        boolean root = disk.isSmall() || new UnixSystem().getUid() == 0;
        return disk.command(Stream.of(
                        root ? Stream.of("unshare", "--user") : Stream.<String>empty(),
                        Stream.of(Checkout.HOME
                                .resolve("lib/postgresql/bin/" + program)
                                .toString()),
                        Stream.of(arguments))
                .flatMap(words -> words)
                .toArray());
    }
}
