package org.belfry.bench.flow;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.belfry.CommonBaseEvent;
import org.belfry.bench.harness.BenchServer;
import org.belfry.bench.harness.Load;
import org.belfry.bench.measure.Row;
import org.belfry.bench.measure.WallClockTimer;
import org.belfry.bench.workload.Orders;
import org.belfry.internal.event.Json;

/** A store that grows to a million events while their consumer is away; then the consumer returns, and all are purged. */
public final class Million {
    private static final int MILLION = 1_000_000;
    private static final String HEAP = "within a 512 MB heap";

    private final BenchServer server;
    private final List<Row> rows = new ArrayList<>();

    private Million(BenchServer server) {
        this.server = server;
    }

    /** A server that runs out of heap exits, which fails the benchmark. */
    public static List<Row> run() throws Exception {
        try (BenchServer server = BenchServer.start()) {
            Million million = new Million(server);
            million.grow();
            million.drain();
            million.purge();
            return million.rows;
        }
    }

    private void grow() throws Exception {
        server.setPort(false, 100);
        List<String> works = new ArrayList<>(List.of("Publishing 100 events"));
        List<WallClockTimer.Candidate> candidates = new ArrayList<>(List.of(() -> {
            server.load().send(1000, 100, 1, server::publish);
            return 10;
        }));
        CommonBaseEvent sample = Orders.first(1).get(0);
        for (String selector : List.of(
                "@extensionName = '" + sample.getExtensionName() + "'",
                "@severity >= 60",
                "data/customer = " + Json.parse(sample.toJson()).at("/data/customer"))) {
            works.add("The first page of `" + selector + "`");
            candidates.add(() -> firstPages(selector));
        }
        double[] small = ratesAt(MILLION / 10, candidates);
        double[] large = ratesAt(MILLION, candidates);
        for (int i = 0; i < works.size(); i++) {
            double ratio = small[i] / large[i];
            rows.add(new Row(
                            works.get(i) + " with 1,000,000 stored",
                            format("%.1f ms", 1000 / large[i]),
                            format("with 100,000: %.1f ms", 1000 / small[i]),
                            format("%.2fx the time", ratio),
                            "")
                    .against("at most 1.5x", ratio <= 1.5));
        }
        rows.add(new Row(
                "Disk for an event of " + new Load().next("").length() + " bytes",
                size("event") + " bytes with its indexes, and " + size("journal")
                        + " in the journal while that keeps it",
                "",
                "",
                ""));
    }

    private double[] ratesAt(int stored, List<WallClockTimer.Candidate> candidates) throws Exception {
        server.load().send(stored - server.load().count(), 100, 2, server::publish);
        server.probe().send("POST", "/analyze", "");
        return WallClockTimer.rates(5, 7, candidates.toArray(WallClockTimer.Candidate[]::new));
    }

    private int firstPages(String selector) {
        int pages = 100;
        for (int i = 0; i < pages; i++) {
            String page = server.api()
                    .get("/events?order=desc&selector=" + URLEncoder.encode(selector, StandardCharsets.UTF_8));
            if (page.startsWith("{\"items\":[]")) {
                throw new IllegalStateException("Nothing matches " + selector);
            }
        }
        return pages;
    }

    private long size(String table) {
        return Long.parseLong(server.probe().get("/size/" + table))
                / server.load().count();
    }

    private void drain() throws Exception {
        double rate = WallClockTimer.rates(0, 1, () -> {
            server.setPort(true, 100);
            server.awaitArrival();
            return server.load().count();
        })[0];
        rows.add(new Row("A backlog of 1,000,000 notifications drains", format("%,.0f/s", rate), "", "", "")
                .against(HEAP, true));
    }

    private void purge() throws Exception {
        int stored = server.load().count();
        long start = System.nanoTime();
        CompletableFuture<String> purge = CompletableFuture.supplyAsync(
                () -> server.api().send("DELETE", "/events?selector=@sequenceNumber%3C" + stored, null));
        while (!purge.isDone()) {
            server.publish(server.load().lines(10));
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        server.awaitArrival();
        if (Json.parse(purge.get()).path("purged").asInt() != stored) {
            throw new IllegalStateException("Of " + stored + " events the purge answered " + purge.get());
        }
        String figure = format(
                "%,.0f/s, with %,.0f/s published",
                stored / seconds, (server.load().count() - stored) / seconds);
        rows.add(new Row("A purge of 1,000,000 events, with REMOVEs, beside publishing", figure, "", "", "")
                .against(HEAP, true));
    }

    private static String format(String pattern, Object... figures) {
        return String.format(Locale.ROOT, pattern, figures);
    }
}
