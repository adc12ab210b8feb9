package org.belfry.bench.outbox;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import org.belfry.bench.harness.BenchServer;
import org.belfry.bench.harness.Http;
import org.belfry.bench.harness.Load;
import org.belfry.bench.measure.Contestant;
import org.belfry.bench.measure.Delays;
import org.belfry.bench.probe.OrderThreads;
import org.belfry.bench.probe.Times;

/** One way from an application's transaction to a consumer. */
record OrderFlow(String name, Orders orders, Supplier<Map<String, Duration>> cpuTimes) {
    @FunctionalInterface
    interface Orders {
        /** Places orders at this rate, waits for the last receipt, and gives their times from commit to receipt. */
        Delays place(int count, int perSecond) throws IOException, InterruptedException;
    }

    /** The EJB sink in Belfry's server, to an MDB. */
    static OrderFlow throughSink(BenchServer server) {
        return new OrderFlow("the EJB sink", between(server.probe(), server.probe(), server.load()), server::cpuTimes);
    }

    /** The load numbers the events that this consumer gets. */
    static Orders between(Http application, Http consumer, Load load) {
        return (count, perSecond) -> {
            String range = load.reserve(count) + "/" + count;
            long[] commits = Times.parse(application.send("POST", "/orders/published/" + range + "/" + perSecond, ""));
            return Delays.between(commits, Times.parse(consumer.get("/receipts/" + range)));
        };
    }

    /** Turns of so many orders, placed as fast as the threads can. */
    Contestant unpaced(int count) {
        return new Contestant(
                name, () -> orders.place(count, OrderThreads.UNPACED).millis().size(), cpuTimes);
    }
}
