package org.belfry.acceptance.upgrade;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Ports;
import org.belfry.acceptance.harness.Server;

/** One data directory, which different versions of Belfry serve in turn. */
final class UpgradedServer extends Server implements AutoCloseable {
    private final Path scratch;
    private Child launcher;

    /** Prepares SCRATCH/data, with only such settings as 1.0.0 knows. */
    UpgradedServer(Path scratch) throws IOException {
        super(Files.createDirectory(scratch.resolve("data")));
        this.scratch = scratch;
        Files.writeString(scratch.resolve("shop.asadmin"), """
                create-jdbc-connection-pool --datasourceclassname org.belfry.host.BelfryDataSource \
                --restype javax.sql.XADataSource shop
                create-jdbc-resource --connectionpoolid shop jdbc/shop
                """);
        Files.writeString(directory().resolve("belfry.properties"), """
                belfry.http.port=%d
                belfry.broker.port=%d
                belfry.server.commands=shop.asadmin
                belfry.server.java-options=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms256m
                belfry.webhook.allow=127.0.0.1/32
                belfry.broker.redelivery.attempts=2
                """.formatted(Ports.free(), Ports.free()));
    }

    /** Starts a version's {@code belfry serve}, and waits until it is ready. */
    void serve(Path belfry) {
        launcher = new Child(command(belfry, "serve"), scratch.resolve("launcher.out"));
        launcher.start().awaitOutput("Belfry is ready at");
    }

    /** Runs a version's command on this directory. It must succeed. */
    String run(Path belfry, Object... words) {
        return Child.run(command(belfry, words));
    }

    Child launcher() {
        return launcher;
    }

    /** A file beside the data directory. */
    Path file(String name) {
        return scratch.resolve(name);
    }

    @Override
    public void close() {
        if (launcher != null) {
            launcher.close();
        }
    }

    private ProcessBuilder command(Path belfry, Object... words) {
        Object[] all = Stream.of(Stream.of(belfry), Stream.of(words), Stream.of("--data", directory()))
                .flatMap(part -> part)
                .toArray();
        return Child.command(all).directory(scratch.toFile());
    }
}
