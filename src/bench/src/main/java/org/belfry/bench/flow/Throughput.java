package org.belfry.bench.flow;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.belfry.bench.harness.BenchServer;
import org.belfry.bench.harness.Load;
import org.belfry.bench.measure.Row;
import org.belfry.bench.measure.WallClockTimer;

/** Publishing by REST, stored and received by an MDB, beside two other designs in the same server. */
public final class Throughput {
    private static final int BATCH = 100;
    private static final int BATCH_CLIENTS = 4;
    private static final int SINGLE_CLIENTS = 16;

    private Throughput() {}

    public static List<Row> batches() throws Exception {
        int events = 20_000;
        try (BenchServer server = BenchServer.start()) {
            double[] rates =
                    WallClockTimer.rates(6, 7, () -> throughBelfry(server, events, BATCH, BATCH_CLIENTS), () -> {
                        CompletableFuture<String> receiver = CompletableFuture.supplyAsync(
                                () -> server.probe().send("POST", "/local/receive/" + events, ""));
                        server.load()
                                .send(
                                        events,
                                        BATCH,
                                        BATCH_CLIENTS,
                                        lines -> server.probe().send("POST", "/local", lines));
                        receiver.get();
                        server.awaitArrival();
                        return events;
                    });
            return List.of(Row.ofRates(
                    "REST batches of 100, stored and received by an MDB on a batched port",
                    rates[0],
                    "JDBC batch insert, then batched Artemis send and receive",
                    rates[1],
                    0.5));
        }
    }

    public static List<Row> singles() throws Exception {
        try (BenchServer server = BenchServer.start()) {
            WallClockTimer.Candidate xa = () -> {
                int events = 2000;
                server.load()
                        .send(events, 1, SINGLE_CLIENTS, event -> server.probe().send("POST", "/xa", event));
                server.awaitArrival();
                return events;
            };
            WallClockTimer.Candidate ceiling = () -> {
                int requests = 6000;
                new Load()
                        .send(
                                requests,
                                1,
                                SINGLE_CLIENTS,
                                event -> server.probe().send("POST", "/nothing", event));
                return requests;
            };
            double[] rates =
                    WallClockTimer.rates(6, 3, xa, () -> singles(server, 1), () -> singles(server, BATCH), ceiling);
            String work = "Single REST publishes from 16 clients, stored and received by an MDB";
            String peer = "one XA transaction an event";
            return List.of(
                    Row.ofRates(work, rates[1], peer, rates[0], 4),
                    Row.ofRates("The same on a batched port", rates[2], peer, rates[0]),
                    Row.ofRates("The same requests, only read and answered", rates[3], peer, rates[0]));
        }
    }

    private static int singles(BenchServer server, int portBatch) throws Exception {
        server.setPort(true, portBatch);
        return throughBelfry(server, 5000, 1, SINGLE_CLIENTS);
    }

    static int throughBelfry(BenchServer server, int events, int perRequest, int clients) throws Exception {
        server.load().send(events, perRequest, clients, server::publish);
        server.awaitArrival();
        return events;
    }
}
