package org.belfry.bench.flow;

import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import org.belfry.bench.harness.BenchRun;
import org.belfry.bench.harness.BenchServer;
import org.belfry.bench.harness.Http;
import org.belfry.bench.harness.Load;
import org.belfry.bench.measure.Contestant;
import org.belfry.bench.measure.Measured;
import org.belfry.bench.measure.Row;
import org.belfry.bench.measure.WallClockTimer;

/** Publishing by REST, stored and received by an MDB, beside two other designs in the same server. */
public final class Throughput {
    static final int BATCH = 100;
    static final int BATCH_CLIENTS = 4;
    static final int SINGLE_CLIENTS = 16;

    private Throughput() {}

    public static List<Row> batches(BenchRun run) throws Exception {
        BenchServer server = run.sharedServer();
        server.setPort(true, BATCH);
        int events = run.size(20_000);
        Contestant belfry =
                server.contestant("REST batches", () -> throughBelfry(server, events, BATCH, BATCH_CLIENTS));
        Contestant floor = server.contestant("JDBC batch insert, then batched Artemis send and receive", () -> {
            CompletableFuture<String> receiver =
                    CompletableFuture.supplyAsync(() -> server.probe().send("POST", "/local/receive/" + events, ""));
            server.load()
                    .send(events, BATCH, BATCH_CLIENTS, lines -> server.probe().send("POST", "/local", lines));
            receiver.get();
            server.awaitArrival();
            return events;
        });
        run.warmUp(Duration.ofSeconds(12), belfry.turn(), floor.turn());
        List<Measured> rates = WallClockTimer.measure(5, belfry, floor);
        run.profile("batches", belfry.turn());
        return List.of(Row.ofRates(
                "REST batches of 100, stored and received by an MDB on a batched port",
                rates.get(0),
                rates.get(1),
                0.7));
    }

    public static List<Row> singles(BenchRun run) throws Exception {
        BenchServer server = run.sharedServer();
        server.setPort(true, 1);
        Contestant belfry = server.contestant(
                "single REST publishes", () -> received(server, server.api(), "/events", run.size(6000)));
        Contestant xa = server.contestant(
                "one XA transaction an event", () -> received(server, server.probe(), "/xa", run.size(1500)));
        Contestant ceiling = server.contestant(
                "requests that are only read", () -> post(new Load(), server.probe(), "/nothing", run.size(5000)));
        run.warmUp(Duration.ofSeconds(30), belfry.turn(), xa.turn(), ceiling.turn());
        List<Measured> rates = WallClockTimer.measure(3, belfry, xa, ceiling);
        run.profile("singles", belfry.turn());
        return List.of(
                Row.ofRates(
                        "Single REST publishes with ids and a `traceparent`, stored and received by an MDB",
                        rates.get(0),
                        rates.get(1),
                        4),
                Row.ofRates("The same requests, only read and answered", rates.get(2), rates.get(1)));
    }

    private static int received(BenchServer server, Http target, String path, int events) throws Exception {
        post(server.load(), target, path, events);
        server.awaitArrival();
        return events;
    }

    private static int post(Load load, Http target, String path, int events) throws Exception {
        Load.repeat(
                events,
                SINGLE_CLIENTS,
                i -> target.send(
                        "POST", path, load.next(idField(UUID.randomUUID().toString())), newTrace()));
        return events;
    }

    static String idField(String id) {
        return "\"globalInstanceId\":\"" + id + "\",";
    }

    static Map<String, String> newTrace() {
        byte[] ids = new byte[24];
        ThreadLocalRandom.current().nextBytes(ids);
        HexFormat hex = HexFormat.of();
        return Map.of("traceparent", "00-" + hex.formatHex(ids, 0, 16) + "-" + hex.formatHex(ids, 16, 24) + "-01");
    }

    static int throughBelfry(BenchServer server, int events, int perRequest, int clients) throws Exception {
        server.load().send(events, perRequest, clients, server::publish);
        server.awaitArrival();
        return events;
    }
}
