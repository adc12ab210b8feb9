package org.belfry.bench.flow;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.belfry.CommonBaseEvent;
import org.belfry.bench.measure.Row;
import org.belfry.bench.measure.Turns;
import org.belfry.bench.rig.Load;
import org.belfry.bench.rig.Rig;
import org.belfry.bench.workload.Orders;
import org.belfry.internal.event.Json;

/** A store that grows to a million events while their consumer is away; then the consumer returns, and all are purged. */
public final class Million {
    private static final int MILLION = 1_000_000;
    private static final String HEAP = "within a 512 MB heap";

    private final Rig rig;
    private final List<Row> rows = new ArrayList<>();

    private Million(Rig rig) {
        this.rig = rig;
    }

    /** A server that runs out of heap exits, which fails the benchmark. */
    public static List<Row> run() throws Exception {
        try (Rig rig = Rig.start()) {
            Million million = new Million(rig);
            million.grow();
            million.drain();
            million.purge();
            return million.rows;
        }
    }

    private void grow() throws Exception {
        rig.setPort(false, 100);
        List<String> works = new ArrayList<>(List.of("Publishing 100 events"));
        List<Turns.Contestant> contestants = new ArrayList<>(List.of(() -> {
            rig.load().send(1000, 100, 1, rig::publish);
            return 10;
        }));
        CommonBaseEvent sample = Orders.first(1).get(0);
        for (String selector : List.of(
                "@extensionName = '" + sample.getExtensionName() + "'",
                "@severity >= 60",
                "data/customer = " + Json.parse(sample.toJson()).at("/data/customer"))) {
            works.add("The first page of `" + selector + "`");
            contestants.add(() -> firstPages(selector));
        }
        double[] small = ratesAt(MILLION / 10, contestants);
        double[] large = ratesAt(MILLION, contestants);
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

    private double[] ratesAt(int stored, List<Turns.Contestant> contestants) throws Exception {
        rig.load().send(stored - rig.load().count(), 100, 2, rig::publish);
        rig.probe().send("POST", "/analyze", "");
        return Turns.rates(5, 7, contestants.toArray(Turns.Contestant[]::new));
    }

    private int firstPages(String selector) {
        int pages = 100;
        for (int i = 0; i < pages; i++) {
            String page =
                    rig.api().get("/events?order=desc&selector=" + URLEncoder.encode(selector, StandardCharsets.UTF_8));
            if (page.startsWith("{\"items\":[]")) {
                throw new IllegalStateException("Nothing matches " + selector);
            }
        }
        return pages;
    }

    private long size(String table) {
        return Long.parseLong(rig.probe().get("/size/" + table)) / rig.load().count();
    }

    private void drain() throws Exception {
        double rate = Turns.rates(0, 1, () -> {
            rig.setPort(true, 100);
            rig.awaitArrival();
            return rig.load().count();
        })[0];
        rows.add(new Row("A backlog of 1,000,000 notifications drains", format("%,.0f/s", rate), "", "", "")
                .against(HEAP, true));
    }

    private void purge() throws Exception {
        int stored = rig.load().count();
        long start = System.nanoTime();
        CompletableFuture<String> purge = CompletableFuture.supplyAsync(
                () -> rig.api().send("DELETE", "/events?selector=@sequenceNumber%3C" + stored, null));
        while (!purge.isDone()) {
            rig.publish(rig.load().lines(10));
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        rig.awaitArrival();
        if (Json.parse(purge.get()).path("purged").asInt() != stored) {
            throw new IllegalStateException("Of " + stored + " events the purge answered " + purge.get());
        }
        String figure = format(
                "%,.0f/s, with %,.0f/s published", stored / seconds, (rig.load().count() - stored) / seconds);
        rows.add(new Row("A purge of 1,000,000 events, with REMOVEs, beside publishing", figure, "", "", "")
                .against(HEAP, true));
    }

    private static String format(String pattern, Object... figures) {
        return String.format(Locale.ROOT, pattern, figures);
    }
}
