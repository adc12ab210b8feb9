package org.belfry.bench.flow;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.belfry.bench.harness.BenchServer;
import org.belfry.bench.measure.Row;
import org.belfry.bench.measure.WallClockTimer;
import org.belfry.internal.event.Json;

/** The cost of an event that many subscriptions want. One has the MDB; the other 99 queue it durably. */
public final class FanOut {
    private static final int SUBSCRIPTIONS = 100;
    private static final int EVENTS = 1000;

    private FanOut() {}

    public static List<Row> run() throws Exception {
        try (BenchServer server = BenchServer.start()) {
            double one = WallClockTimer.rates(5, 3, () -> Throughput.throughBelfry(server, 10 * EVENTS, 100, 4))[0];
            for (int i = 1; i < SUBSCRIPTIONS; i++) {
                server.api().send("PUT", "/subscriptions/other-" + i, """
                        {"group": "bench", "target": {"type": "listener-port", "batch": 100}}""");
            }
            double many = WallClockTimer.rates(1, 3, () -> {
                Throughput.throughBelfry(server, EVENTS, 100, 4);
                // A change to a port waits for the relay to finish the batch that it is sending.
                server.setPort(true, 100);
                return EVENTS;
            })[0];
            requireAllQueued(server, 4 * EVENTS);
            return List.of(Row.ofRates("Events fanned out to 100 batched ports", many, "to one", one));
        }
    }

    private static void requireAllQueued(BenchServer server, int events) {
        int queued = 0;
        for (String after = ""; !after.equals("null"); ) {
            JsonNode page =
                    Json.parse(server.api().get("/subscriptions/other-99/deliveries?state=pending&after=" + after));
            queued += page.path("items").size();
            after = page.path("next").asText();
        }
        if (queued != events) {
            throw new IllegalStateException("The last port has " + queued + " notifications, not " + events);
        }
    }
}
