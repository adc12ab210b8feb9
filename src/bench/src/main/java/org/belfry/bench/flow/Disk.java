package org.belfry.bench.flow;

import java.util.List;
import java.util.Locale;
import org.belfry.bench.harness.BenchRun;
import org.belfry.bench.harness.BenchServer;
import org.belfry.bench.harness.Load;
import org.belfry.bench.measure.Row;

/** How much the database's tables and indexes grow for each event. */
public final class Disk {
    private static final double TARGET = 2.5;

    private Disk() {}

    public static List<Row> run(BenchRun run) throws Exception {
        BenchServer server = run.sharedServer();
        server.setPort(true, Throughput.BATCH);
        long eventsBefore = size(server, "event");
        long journalBefore = size(server, "journal");
        int events = Throughput.throughBelfry(server, run.size(60_000), Throughput.BATCH, Throughput.BATCH_CLIENTS);
        long event = (size(server, "event") - eventsBefore) / events;
        long journal = (size(server, "journal") - journalBefore) / events;
        int text = new Load().lines(1000).length() / 1000;
        double ratio = (double) (event + journal) / text;
        return List.of(new Row(
                        "Disk for an event, with its indexes and its journal entry",
                        String.format(Locale.ROOT, "%,d bytes, %,d of them in the journal", event + journal, journal),
                        String.format(Locale.ROOT, "its JSON as published: %,d bytes", text),
                        String.format(Locale.ROOT, "%.2fx", ratio),
                        "")
                .against("at most " + TARGET + "x", ratio <= TARGET));
    }

    private static long size(BenchServer server, String tables) {
        return Long.parseLong(server.probe().get("/size/" + tables));
    }
}
