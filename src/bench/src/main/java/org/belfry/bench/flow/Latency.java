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
import org.belfry.bench.harness.BenchRun;
import org.belfry.bench.harness.BenchServer;
import org.belfry.bench.measure.Delays;
import org.belfry.bench.measure.Row;
import org.belfry.bench.probe.Times;

/** The time from a client to an MDB at a steady rate, and the server's CPU use when it is idle. */
public final class Latency {
    private static final int RATE = 200;
    private static final Duration REST = Duration.ofSeconds(60);

    /** Long enough for autovacuum to clean up after the load. */
    private static final Duration SETTLING = Duration.ofSeconds(70);

    private Latency() {}

    public static List<Row> run(BenchRun run) throws Exception {
        BenchServer server = run.ownServer();
        server.setPort(true, 1);
        Throughput.throughBelfry(server, run.size(60_000), 1, 4);
        delays(server, run.size(60 * RATE));
        Delays delays = delays(server, run.size(60 * RATE));

        TimeUnit.MILLISECONDS.sleep(run.time(SETTLING).toMillis());
        long rest = run.time(REST).toMillis();
        long before = cpuMillis(server);
        TimeUnit.MILLISECONDS.sleep(rest);
        double idle = 100.0 * (cpuMillis(server) - before) / rest;

        return List.of(
                new Row("Publish to MDB at 200 events a second", delays.toString(), "", "", "")
                        .against("p99 under 25 ms", delays.p99() < 25),
                new Row(
                                "Idle CPU of launcher, server and database",
                                String.format(Locale.ROOT, "%.1f%% of a core", idle),
                                "",
                                "",
                                "")
                        .against("under 2%", idle < 2));
    }

    private static long cpuMillis(BenchServer server) {
        return server.cpuTimes().values().stream().mapToLong(Duration::toMillis).sum();
    }

    /** Each event is timed from when it was due, which avoids coordinated omission. */
    private static Delays delays(BenchServer server, int events) throws Exception {
        int first = server.load().count();
        long[] dueTimes = new long[events];
        ExecutorService clients = Executors.newCachedThreadPool();
        try {
            List<Future<?>> requests = new ArrayList<>();
            Instant start = Instant.now();
            for (int i = 0; i < events; i++) {
                Instant due = start.plusMillis(i * 1000L / RATE);
                TimeUnit.NANOSECONDS.sleep(Duration.between(Instant.now(), due).toNanos());
                dueTimes[i] = Times.of(due);
                String event = server.load().next("");
                requests.add(clients.submit(() -> server.publish(event)));
            }
            for (Future<?> request : requests) {
                request.get();
            }
        } finally {
            clients.shutdownNow();
        }
        return Delays.between(dueTimes, Times.parse(server.probe().get("/receipts/" + first + "/" + events)));
    }
}
