package org.belfry.bench.outbox;

import java.time.Duration;
import java.util.List;
import org.belfry.bench.harness.BenchRun;
import org.belfry.bench.harness.BenchServer;
import org.belfry.bench.measure.Contestant;
import org.belfry.bench.measure.Delays;
import org.belfry.bench.measure.Measured;
import org.belfry.bench.measure.Row;
import org.belfry.bench.measure.WallClockTimer;
import org.belfry.bench.probe.OrderThreads;
import org.belfry.bench.probe.Times;

/** Belfry's main job, with eight threads that place orders. */
public final class Outbox {
    static final int TURN = 8000;
    static final int STEADY_RATE = 200;
    private static final Duration FIRST_LOAD = Duration.ofSeconds(15);

    private Outbox() {}

    /** A new server's first seconds beside its warm rate. Both are timed in short rounds, to end on time. */
    public static List<Row> warmUp(BenchRun run) throws Exception {
        BenchServer server = run.sharedServer();
        server.setPort(true, 1);
        WallClockTimer.Candidate round =
                OrderFlow.throughSink(server).unpaced(run.size(1000)).turn();
        Measured cold =
                new Contestant("the first 15 s", round.repeatedFor(run.time(FIRST_LOAD)), server::cpuTimes).measure();
        run.countAsWarmUp(FIRST_LOAD);
        run.warmUp(Duration.ZERO, round);
        WallClockTimer.Candidate turn = round.repeatedFor(run.time(Duration.ofSeconds(3)));
        Measured warm = WallClockTimer.measure(3, new Contestant("after a minute", turn, server::cpuTimes))
                .get(0);
        return List.of(Row.ofRates("Sink to MDB in a new server's first 15 s of load", cold, warm, 0.5));
    }

    /** The sink without its peers, beside the same transaction when it publishes nothing. */
    public static List<Row> sink(BenchRun run) throws Exception {
        BenchServer server = run.sharedServer();
        server.setPort(true, 1);
        OrderFlow flow = OrderFlow.throughSink(server);
        Contestant sink = flow.unpaced(run.size(TURN));
        Contestant alone = insertAlone(server, run.size(TURN));
        run.warmUp(Duration.ofSeconds(3), sink.turn(), alone.turn());
        List<Measured> rates = WallClockTimer.measure(3, sink, alone);
        Delays delays = flow.orders().place(run.size(15 * STEADY_RATE), STEADY_RATE);
        run.profile("sink", sink.turn());
        return List.of(
                Row.ofRates("An order and its event, through the EJB sink to an MDB", rates.get(0), rates.get(1)),
                new Row("From commit to the MDB at 200 orders a second", delays.toString(), "", "", ""));
    }

    static Contestant insertAlone(BenchServer server, int orders) {
        String path = "/orders/unpublished/0/" + orders + "/" + OrderThreads.UNPACED;
        return new Contestant(
                "the order's insert alone",
                () -> Times.parse(server.probe().send("POST", path, "")).length,
                server::cpuTimes);
    }
}
