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
import org.belfry.bench.measure.Row;
import org.belfry.bench.measure.Turns;
import org.belfry.bench.probe.PortConsumer;
import org.belfry.bench.rig.Rig;

/** The time from a client to an MDB at a steady rate, and what the server burns when nothing happens. */
public final class Latency {
    private static final int RATE = 200;
    private static final Duration REST = Duration.ofSeconds(60);

    /** Long enough for autovacuum to come by and clear up after the load. */
    private static final Duration SETTLING = Duration.ofSeconds(70);

    private Latency() {}

    public static List<Row> run() throws Exception {
        try (Rig rig = Rig.start()) {
            rig.setPort(true, 1);
            Throughput.throughBelfry(rig, 60_000, 1, 4);
            delays(rig, 60 * RATE);
            double[] millis = delays(rig, 60 * RATE);
            double p99 = Turns.percentile(millis, 99);

            TimeUnit.SECONDS.sleep(SETTLING.toSeconds());
            Duration before = rig.cpuTime();
            TimeUnit.SECONDS.sleep(REST.toSeconds());
            double idle = 100.0 * rig.cpuTime().minus(before).toMillis() / REST.toMillis();

            String figure = String.format(Locale.ROOT, "p50 %.1f ms, p99 %.1f ms", Turns.percentile(millis, 50), p99);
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

    /** Each event is timed from when it was due, so a slow answer cannot hide the wait of those behind it. */
    private static double[] delays(Rig rig, int events) throws Exception {
        ExecutorService clients = Executors.newCachedThreadPool();
        try {
            List<Future<?>> requests = new ArrayList<>();
            Instant start = Instant.now();
            for (int i = 0; i < events; i++) {
                Instant due = start.plusMillis(i * 1000L / RATE);
                TimeUnit.NANOSECONDS.sleep(Duration.between(Instant.now(), due).toNanos());
                String event = rig.load()
                        .next("\"localInstanceId\":\"" + PortConsumer.TIMED + "\",\"creationTime\":\"" + due + "\",");
                requests.add(clients.submit(() -> rig.publish(event)));
            }
            for (Future<?> request : requests) {
                request.get();
            }
        } finally {
            clients.shutdownNow();
        }
        rig.awaitArrival();
        return rig.probe()
                .send("POST", "/delays", "")
                .lines()
                .mapToDouble(nanos -> Long.parseLong(nanos) / 1e6)
                .toArray();
    }
}
