package org.belfry.bench.flow;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.belfry.bench.harness.BenchServer;
import org.belfry.bench.measure.Row;
import org.belfry.bench.measure.WallClockTimer;
import org.belfry.bench.probe.PortConsumer;

/** The time from a client to an MDB at a steady rate, and the server's CPU use when it is idle. */
public final class Latency {
    private static final int RATE = 200;
    private static final Duration REST = Duration.ofSeconds(60);

    /** Long enough for autovacuum to clean up after the load. */
    private static final Duration SETTLING = Duration.ofSeconds(70);

    private Latency() {}

    public static List<Row> run() throws Exception {
        try (BenchServer server = BenchServer.start()) {
            server.setPort(true, 1);
            Throughput.throughBelfry(server, 60_000, 1, 4);
            delays(server, 60 * RATE);
            double[] millis = delays(server, 60 * RATE);
            double p99 = WallClockTimer.percentile(millis, 99);

            TimeUnit.SECONDS.sleep(SETTLING.toSeconds());
            Duration before = server.cpuTime();
            TimeUnit.SECONDS.sleep(REST.toSeconds());
            double idle = 100.0 * server.cpuTime().minus(before).toMillis() / REST.toMillis();

            String figure =
                    String.format(Locale.ROOT, "p50 %.1f ms, p99 %.1f ms", WallClockTimer.percentile(millis, 50), p99);
            return List.of(
                    new Row("Publish to MDB at 200 events a second", figure, "", "", "")
                            .against("p99 under 25 ms", p99 < 25),
                    new Row(
                                    "Idle CPU of launcher, server and database",
                                    String.format(Locale.ROOT, "%.1f%% of a core", idle),
                                    "",
                                    "",
                                    "")
                            .against("under 2%", idle < 2));
        }
    }

    /** Each event is timed from when it was due, which avoids coordinated omission. */
    private static double[] delays(BenchServer server, int events) throws Exception {
        ExecutorService clients = Executors.newCachedThreadPool();
        try {
            List<Future<?>> requests = new ArrayList<>();
            Instant start = Instant.now();
            for (int i = 0; i < events; i++) {
                Instant due = start.plusMillis(i * 1000L / RATE);
                TimeUnit.NANOSECONDS.sleep(Duration.between(Instant.now(), due).toNanos());
                String event = server.load()
                        .next("\"localInstanceId\":\"" + PortConsumer.TIMED + "\",\"creationTime\":\"" + due + "\",");
                requests.add(clients.submit(() -> server.publish(event)));
            }
            for (Future<?> request : requests) {
                request.get();
            }
        } finally {
            clients.shutdownNow();
        }
        server.awaitArrival();
        return server.probe()
                .send("POST", "/delays", "")
                .lines()
                .mapToDouble(nanos -> Long.parseLong(nanos) / 1e6)
                .toArray();
    }
}
