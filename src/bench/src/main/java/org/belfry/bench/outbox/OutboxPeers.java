package org.belfry.bench.outbox;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.belfry.bench.harness.BenchRun;
import org.belfry.bench.harness.BenchServer;
import org.belfry.bench.measure.Contestant;
import org.belfry.bench.measure.Delays;
import org.belfry.bench.measure.Measured;
import org.belfry.bench.measure.Row;
import org.belfry.bench.measure.WallClockTimer;

/** Belfry's two ways to publish from a transaction, beside Spring Modulith and the Debezium engine. */
public final class OutboxPeers {
    private static final int TURNS = 3;
    private static final Duration WARM_UP = Duration.ofSeconds(25);

    /** Together, the turns at the steady rate give 3,000 times for each contestant. */
    private static final int STEADY_TURN = 5 * Outbox.STEADY_RATE;

    private OutboxPeers() {}

    public static List<Row> run(BenchRun run) throws Exception {
        BenchServer server = run.sharedServer();
        server.setPort(true, 1);
        try (ShopProcess jdbc = ShopProcess.start("belfry-jdbc", server);
                ShopProcess modulith = ShopProcess.start("modulith", server);
                ShopProcess debezium = ShopProcess.start("debezium", server)) {
            List<OrderFlow> flows = List.of(
                    OrderFlow.throughSink(server),
                    jdbc.toMdb("`belfry-jdbc`", server),
                    modulith.toOwnConsumer("Spring Modulith"),
                    debezium.toOwnConsumer("the Debezium engine"));
            List<Contestant> contestants = new ArrayList<>();
            flows.forEach(flow -> contestants.add(flow.unpaced(run.size(Outbox.TURN))));
            contestants.add(Outbox.insertAlone(server, run.size(Outbox.TURN)));

            run.warmUp(
                    Duration.ofSeconds(3),
                    contestants.get(0).turn(),
                    contestants.get(4).turn());
            for (Contestant shop : contestants.subList(1, 4)) {
                shop.turn().repeatedFor(run.time(WARM_UP)).takeTurn();
            }
            List<Measured> rates = WallClockTimer.measure(TURNS, contestants.toArray(Contestant[]::new));
            List<Delays> delays = steadyDelays(flows, run.size(STEADY_TURN));
            run.profile("sink", contestants.get(0).turn());
            run.profile("belfry-jdbc", contestants.get(1).turn());
            return rows(rates, delays);
        }
    }

    private static List<Delays> steadyDelays(List<OrderFlow> flows, int count) throws Exception {
        List<Delays> delays = new ArrayList<>(Collections.nCopies(flows.size(), Delays.NONE));
        for (int turn = 0; turn < TURNS; turn++) {
            for (int i = 0; i < flows.size(); i++) {
                // The first orders are left out: they wake the contestant, which then finishes what its last turn left.
                Delays all = flows.get(i).orders().place(count + count / 10, Outbox.STEADY_RATE);
                delays.set(i, delays.get(i).plus(all.last(count)));
            }
        }
        return delays;
    }

    /** Both lists are in the order sink, belfry-jdbc, Modulith, Debezium. The rates end with the insert alone. */
    private static List<Row> rows(List<Measured> rates, List<Delays> delays) {
        List<Measured> peers = rates.subList(2, 4).stream()
                .sorted(Comparator.comparingDouble(Measured::rate).reversed())
                .toList();
        Measured sink = rates.get(0);
        Delays debezium = delays.get(3);
        return List.of(
                Row.ofRates("An order and its event, through the EJB sink to an MDB", sink, peers.get(0), 1),
                Row.ofRates("The same, beside the slower peer", sink, peers.get(1)),
                Row.ofRates("The same, beside no event at all", sink, rates.get(4)),
                Row.ofRates("An order and its event, through `belfry-jdbc` to an MDB", rates.get(1), peers.get(0), 1),
                row(
                                "From commit to the MDB at 200 orders a second",
                                delays.get(0),
                                rates.get(3).name(),
                                debezium)
                        .against("at most 1.00x", delays.get(0).p99() <= debezium.p99()),
                row(
                        "The same, beside the other peer",
                        delays.get(0),
                        rates.get(2).name(),
                        delays.get(2)),
                row(
                        "The same through `belfry-jdbc`",
                        delays.get(1),
                        rates.get(3).name(),
                        debezium));
    }

    private static Row row(String work, Delays ours, String peer, Delays theirs) {
        String ratio = String.format(Locale.ROOT, "%.2fx the p99", ours.p99() / theirs.p99());
        return new Row(work, ours.toString(), peer + ": " + theirs, ratio, "");
    }
}
