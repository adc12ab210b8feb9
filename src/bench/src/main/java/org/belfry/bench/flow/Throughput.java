package org.belfry.bench.flow;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.belfry.bench.measure.Row;
import org.belfry.bench.measure.Turns;
import org.belfry.bench.rig.Load;
import org.belfry.bench.rig.Rig;

/** Publishing by REST, stored and received by an MDB, beside two other designs in the same server. */
public final class Throughput {
    private static final int BATCH = 100;
    private static final int BATCH_CLIENTS = 4;
    private static final int SINGLE_CLIENTS = 16;

    private Throughput() {}

    public static List<Row> batches() throws Exception {
        int events = 20_000;
        try (Rig rig = Rig.start()) {
            double[] rates = Turns.rates(6, 7, () -> throughBelfry(rig, events, BATCH, BATCH_CLIENTS), () -> {
                CompletableFuture<String> receiver =
                        CompletableFuture.supplyAsync(() -> rig.probe().send("POST", "/floor/receive/" + events, ""));
                rig.load()
                        .send(events, BATCH, BATCH_CLIENTS, lines -> rig.probe().send("POST", "/floor", lines));
                receiver.get();
                rig.awaitArrival();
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
        try (Rig rig = Rig.start()) {
            Turns.Contestant usual = () -> {
                int events = 2000;
                rig.load().send(events, 1, SINGLE_CLIENTS, event -> rig.probe().send("POST", "/usual", event));
                rig.awaitArrival();
                return events;
            };
            Turns.Contestant ceiling = () -> {
                int requests = 6000;
                new Load()
                        .send(requests, 1, SINGLE_CLIENTS, event -> rig.probe().send("POST", "/nothing", event));
                return requests;
            };
            double[] rates = Turns.rates(6, 3, usual, () -> singles(rig, 1), () -> singles(rig, BATCH), ceiling);
            String work = "Single REST publishes from 16 clients, stored and received by an MDB";
            String peer = "one XA transaction an event";
            return List.of(
                    Row.ofRates(work, rates[1], peer, rates[0], 4),
                    Row.ofRates("The same on a batched port", rates[2], peer, rates[0]),
                    Row.ofRates("The same requests, only read and answered", rates[3], peer, rates[0]));
        }
    }

    private static int singles(Rig rig, int portBatch) throws Exception {
        rig.setPort(true, portBatch);
        return throughBelfry(rig, 5000, 1, SINGLE_CLIENTS);
    }

    static int throughBelfry(Rig rig, int events, int perRequest, int clients) throws Exception {
        rig.load().send(events, perRequest, clients, rig::publish);
        rig.awaitArrival();
        return events;
    }
}
