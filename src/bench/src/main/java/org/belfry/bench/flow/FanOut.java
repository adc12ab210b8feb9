package org.belfry.bench.flow;

import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientConsumer;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.belfry.CommonBaseEvent;
import org.belfry.EventNotification;
import org.belfry.bench.harness.BenchRun;
import org.belfry.bench.harness.BenchServer;
import org.belfry.bench.measure.Measured;
import org.belfry.bench.measure.Row;
import org.belfry.bench.measure.WallClockTimer;

/** What it costs a port with a consumer that 99 more ports want the same events, and no one reads them. */
public final class FanOut {
    private static final int UNREAD = 99;
    private static final long LONGEST_WAIT_MILLIS = 120_000;

    private FanOut() {}

    public static List<Row> run(BenchRun run) throws Exception {
        BenchServer server = run.sharedServer();
        server.setPort(true, Throughput.BATCH);
        WallClockTimer.Candidate round =
                () -> Throughput.throughBelfry(server, run.size(5000), Throughput.BATCH, Throughput.BATCH_CLIENTS);
        WallClockTimer.Candidate turn = round.repeatedFor(run.time(Duration.ofSeconds(3)));
        run.warmUp(Duration.ofSeconds(3), round);
        Measured alone = WallClockTimer.measure(3, server.contestant("the port alone", turn))
                .get(0);

        for (int i = 1; i <= UNREAD; i++) {
            server.api().send("PUT", "/subscriptions/unread-" + i, """
                    {"group": "bench", "target": {"type": "listener-port", "batch": 100}}""");
        }
        int first = server.load().count();
        run.warmUp(Duration.ofSeconds(3), round);
        Measured beside = WallClockTimer.measure(3, server.contestant("the port beside 99 unread ones", turn))
                .get(0);
        run.profile("fan-out", round);
        requireAllKept(server, first);
        for (int i = 1; i <= UNREAD; i++) {
            server.api().send("DELETE", "/subscriptions/unread-" + i, null);
        }
        return List.of(Row.ofRates("A batched port with an MDB, beside 99 that no one reads", beside, alone, 0.8));
    }

    /** Reads the last port, which must give every event from this number on. */
    private static void requireAllKept(BenchServer server, int first) throws Exception {
        BitSet missing = new BitSet();
        missing.set(first, server.load().count());
        server.atBroker(session -> {
            try (ClientConsumer consumer = session.createConsumer("belfry.default.port.unread-" + UNREAD)) {
                session.start();
                while (!missing.isEmpty()) {
                    ClientMessage message = consumer.receive(LONGEST_WAIT_MILLIS);
                    if (message == null) {
                        throw new IllegalStateException("An unread port lacks event " + missing.nextSetBit(0));
                    }
                    SimpleString text = message.getBodyBuffer().readNullableSimpleString();
                    for (EventNotification notification : EventNotification.listFromJson(text.toString())) {
                        CommonBaseEvent event = Objects.requireNonNull(notification.getEvent());
                        missing.clear(Objects.requireNonNull(event.getSequenceNumber())
                                .intValue());
                    }
                    message.acknowledge();
                }
            }
        });
    }
}
