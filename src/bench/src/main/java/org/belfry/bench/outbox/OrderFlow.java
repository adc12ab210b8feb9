package org.belfry.bench.outbox;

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

/**
 * One way from an application's transaction to a consumer.
 *
 * @param load numbers the events that this consumer gets
 */
record OrderFlow(String name, Http application, Http consumer, Load load, Supplier<Map<String, Duration>> cpuTimes) {
    /** The EJB sink in Belfry's server, to an MDB. */
    static OrderFlow throughSink(BenchServer server) {
        return new OrderFlow("the EJB sink", server.probe(), server.probe(), server.load(), server::cpuTimes);
    }

    /** Places orders as fast as the threads can. A turn ends with the last receipt. */
    Contestant unpaced(int orders) {
        return new Contestant(
                name, () -> place(orders, OrderThreads.UNPACED).millis().size(), cpuTimes);
    }

    /** Places orders at this rate, and gives their times from commit to receipt. */
    Delays place(int orders, int perSecond) {
        String range = load.reserve(orders) + "/" + orders;
        long[] commits = Times.parse(application.send("POST", "/orders/published/" + range + "/" + perSecond, ""));
        return Delays.between(commits, Times.parse(consumer.get("/receipts/" + range)));
    }
}
