package org.belfry.bench.flow;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.belfry.CommonBaseEvent;
import org.belfry.bench.harness.BenchRun;
import org.belfry.bench.harness.BenchServer;
import org.belfry.bench.harness.Http;
import org.belfry.bench.measure.Measured;
import org.belfry.bench.measure.Row;
import org.belfry.bench.measure.WallClockTimer;
import org.belfry.bench.workload.Orders;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;

/** A store that grows to a million events while their consumer is away; then the consumer returns, and all are purged. */
public final class Million {
    private static final int MILLION = 1_000_000;
    private static final String HEAP = "within a 512 MB heap";

    /** The events on a page of the query by customer, which the smaller store can fill too. */
    private static final int CUSTOMER_PAGE = 10;

    private final BenchRun run;
    private @Nullable BenchServer started;

    public Million(BenchRun run) {
        this.run = run;
    }

    /** Publishing and queries, with a tenth of the events stored and with all. */
    public List<Row> queries() throws Exception {
        BenchServer server = server();
        Map<String, WallClockTimer.Candidate> works = new LinkedHashMap<>();
        works.put("Publishing 100 events", () -> {
            int events = Math.max(100, run.size(1000));
            server.load().send(events, 100, 1, server::publish);
            return events / 100;
        });
        CommonBaseEvent sample = Orders.first(1).get(0);
        addQuery(works, "@extensionName = '" + sample.getExtensionName() + "'", 100);
        addQuery(works, "@severity >= 60", 100);
        addQuery(works, "data/customer = " + Json.parse(sample.toJson()).at("/data/customer"), CUSTOMER_PAGE);
        WallClockTimer.Candidate[] candidates = works.values().toArray(WallClockTimer.Candidate[]::new);
        grow(MILLION / 10);
        double[] small = WallClockTimer.rates(5, 7, candidates);
        grow(MILLION);
        double[] large = WallClockTimer.rates(1, 7, candidates);
        List<Row> rows = new ArrayList<>();
        for (String work : works.keySet()) {
            int i = rows.size();
            double ratio = small[i] / large[i];
            rows.add(new Row(
                            work + " with 1,000,000 stored",
                            format("%.1f ms", 1000 / large[i]),
                            format("with 100,000: %.1f ms", 1000 / small[i]),
                            format("%.2fx the time", ratio),
                            "")
                    .against("at most 1.5x", ratio <= 1.5));
        }
        return rows;
    }

    /** The drain and the purge. A server that runs out of heap exits, which fails the benchmark. */
    public List<Row> backlog() throws Exception {
        grow(MILLION);
        return List.of(drain(server()), purge(server()));
    }

    private BenchServer server() throws Exception {
        if (started == null) {
            started = run.ownServer("512MiB");
            started.setPort(false, 100);
        }
        return started;
    }

    private void grow(int stored) throws Exception {
        BenchServer server = server();
        server.load().send(run.size(stored) - server.load().count(), 100, 4, server::publish);
        server.probe().send("POST", "/analyze", "");
    }

    /** Every page must be full, so that both stores do the same work for the answer. */
    private void addQuery(Map<String, WallClockTimer.Candidate> works, String selector, int page) {
        int limit = run.size(page);
        String query = "/events?order=desc&limit=" + limit + "&selector="
                + URLEncoder.encode(selector, StandardCharsets.UTF_8);
        works.put("The first " + page + " of `" + selector + "`", () -> {
            Http api = server().api();
            int pages = run.size(100);
            for (int i = 1; i < pages; i++) {
                api.get(query);
            }
            if (Json.parse(api.get(query)).path("items").size() != limit) {
                throw new IllegalStateException("Fewer than " + limit + " events match " + selector);
            }
            return pages;
        });
    }

    private static Row drain(BenchServer server) throws Exception {
        Measured drained = server.contestant("a backlog draining", () -> {
                    server.setPort(true, 100);
                    server.awaitArrival();
                    return server.load().count();
                })
                .measure();
        String figure = format("%,.0f/s", drained.rate());
        return new Row("A backlog of 1,000,000 notifications drains", figure, "", "", "", List.of(drained))
                .against(HEAP, true);
    }

    private static Row purge(BenchServer server) throws Exception {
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
        return new Row("A purge of 1,000,000 events, with REMOVEs, beside publishing", figure, "", "", "")
                .against(HEAP, true);
    }

    private static String format(String pattern, Object... figures) {
        return String.format(Locale.ROOT, pattern, figures);
    }
}
