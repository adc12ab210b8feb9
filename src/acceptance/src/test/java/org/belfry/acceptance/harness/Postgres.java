package org.belfry.acceptance.harness;

import com.sun.security.auth.module.UnixSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.List;
import java.util.stream.Stream;

/** A PostgreSQL of the tests' own that takes only TLS, with the databases {@code belfry} and {@code application}. */
public final class Postgres implements AutoCloseable {
    public static final String USER = "belfry";
    public static final String PASSWORD = "database-secret";

    private final Disk disk;
    private final Certificate identity;
    private final int port = Ports.free();
    private final Child process;

    public Postgres(Disk disk, Certificate identity) {
        this.disk = disk;
        this.identity = identity;
        Path data = disk.path().resolve("postgres");
        Unchecked.run(() -> {
            Files.writeString(disk.files().resolve("password"), PASSWORD);
            Child.run(program(
                    "initdb",
                    "--pgdata=" + data,
                    "--username=" + USER,
                    "--encoding=UTF8",
                    "--locale=C",
                    "--no-sync",
                    "--wal-segsize=1",
                    "--pwfile=" + disk.path().resolve("password")));
            Files.writeString(
                    disk.files().resolve("postgres/pg_hba.conf"), "hostssl all all 127.0.0.1/32 scram-sha-256\n");
        });
        process = new Child(
                program(
                        "postgres",
                        "-D",
                        data.toString(),
                        "--port=" + port,
                        "--listen_addresses=127.0.0.1",
                        "--unix_socket_directories=",
                        "--max_connections=200",
                        "--max_prepared_transactions=200",
                        "--max_wal_size=128MB",
                        "--ssl=on",
                        "--ssl_cert_file=" + identity.certificate(),
                        "--ssl_key_file=" + identity.key()),
                disk.path().resolve("postgres.out"));
        start();
        column("postgres", "create database belfry");
        column("postgres", "create database application");
    }

    public int port() {
        return port;
    }

    /** The URL of a database, reached at this server's port or a proxy's. */
    public String url(String database, int at) {
        return "jdbc:postgresql://127.0.0.1:" + at + "/" + database + "?sslmode=verify-full&sslrootcert="
                + identity.certificate();
    }

    /** Runs a statement, and returns the first column of its result, if any. */
    public List<String> column(String database, String sql) {
        return Sql.column(() -> DriverManager.getConnection(url(database, port), USER, PASSWORD), sql);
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

    public void kill() {
        process.kill();
    }

    /** On SIGTERM it would wait for its clients. */
    @Override
    public void close() {
        if (process.isAlive()) {
            Child.run(Child.command("sh", "-c", "kill -INT " + process.handle().pid()));
        }
        process.close();
    }

    /** It refuses to run as root, which in a new user namespace it no longer is. */
    private ProcessBuilder program(String name, String... arguments) {
        boolean root = disk.isSmall() || new UnixSystem().getUid() == 0;
        return disk.command(Stream.of(
                        root ? Stream.of("unshare", "--user") : Stream.<String>empty(),
                        Stream.of(Checkout.HOME
                                .resolve("lib/postgresql/bin/" + name)
                                .toString()),
                        Stream.of(arguments))
                .flatMap(words -> words)
                .toArray());
    }
}
