package org.belfry.bench.startup;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.belfry.bench.harness.Machine;
import org.belfry.bench.measure.Row;
import org.belfry.bench.measure.WallClockTimer;

/** A later start of Belfry beside one of Payara Micro with an empty application, each until its first 200. */
public final class Startup {
    private static final int TURNS = 3;
    private static final double TARGET = 2;

    private Startup() {}

    /** The median of three turns each, and Belfry's first start, which also makes its database. */
    public static List<Row> besideBarePayara() throws Exception {
        Path scratch = Files.createTempDirectory("belfry-startup");
        try {
            ServerCommand belfry = belfry(scratch);
            ServerCommand bare = bare(scratch);
            double first = belfry.secondsToAnswer(Startup::hasClassCache);
            double[] ours = new double[TURNS];
            double[] theirs = new double[TURNS];
            for (int turn = 0; turn < TURNS; turn++) {
                ours[turn] = belfry.secondsToAnswer(() -> true);
                theirs[turn] = bare.secondsToAnswer(() -> true);
            }
            return List.of(
                    row("A later start, to ready", WallClockTimer.median(ours), WallClockTimer.median(theirs))
                            .against(
                                    "at most 2x",
                                    WallClockTimer.median(ours) / WallClockTimer.median(theirs) <= TARGET),
                    row("The first start of a data directory", first, WallClockTimer.median(theirs)));
        } finally {
            Machine.deleteTree(scratch);
        }
    }

    private static ServerCommand belfry(Path scratch) throws IOException {
        int port = Machine.freePort();
        return new ServerCommand(
                List.of(
                        Machine.HOME.resolve("bin/belfry").toString(),
                        "serve",
                        "--data=" + scratch.resolve("data"),
                        "--port=" + port,
                        "--broker-port=" + Machine.freePort()),
                port,
                "/health/ready");
    }

    /** Without Hazelcast, as in Belfry: that is the quicker way to start it. */
    private static ServerCommand bare(Path scratch) throws IOException {
        Path war = scratch.resolve("empty.war");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(war))) {
            zip.putNextEntry(new ZipEntry("WEB-INF/"));
            zip.putNextEntry(new ZipEntry("index.html"));
            zip.write("empty".getBytes(StandardCharsets.UTF_8));
        }
        Path onLoopback = Files.writeString(
                scratch.resolve("loopback.asadmin"),
                "set configs.config.server-config.network-config.network-listeners"
                        + ".network-listener.http-listener.address=127.0.0.1\n");
        int port = Machine.freePort();
        return new ServerCommand(
                List.of(
                        Machine.jdkTool("java"),
                        "-Djava.io.tmpdir=" + scratch,
                        "-jar",
                        Machine.BENCH_JAR
                                .resolveSibling("peers/payara-micro.jar")
                                .toString(),
                        "--nohazelcast",
                        "--disablephonehome",
                        "--prebootcommandfile",
                        onLoopback.toString(),
                        "--port",
                        String.valueOf(port),
                        "--deploy",
                        war.toString()),
                port,
                "/empty/index.html");
    }

    /** The first start builds it in the background, as it does for any server that runs for a minute. */
    private static boolean hasClassCache() {
        String[] files = Machine.HOME.resolve("cache").toFile().list();
        return files != null && Stream.of(files).anyMatch(name -> name.endsWith(".jsa"));
    }

    private static Row row(String work, double ours, double theirs) {
        return new Row(
                work,
                String.format(Locale.ROOT, "%.1f s", ours),
                String.format(Locale.ROOT, "Payara Micro with an empty application: %.1f s", theirs),
                String.format(Locale.ROOT, "%.2fx", ours / theirs),
                "");
    }
}
