package org.belfry.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.belfry.bench.admin.Bundle;
import org.belfry.bench.flow.Changes;
import org.belfry.bench.flow.Disk;
import org.belfry.bench.flow.FanOut;
import org.belfry.bench.flow.Latency;
import org.belfry.bench.flow.Million;
import org.belfry.bench.flow.Throughput;
import org.belfry.bench.flow.Webhooks;
import org.belfry.bench.harness.BenchRun;
import org.belfry.bench.matching.Matching;
import org.belfry.bench.measure.Benchmark;
import org.belfry.bench.measure.Report;
import org.belfry.bench.measure.Row;
import org.belfry.bench.outbox.Outbox;
import org.belfry.bench.outbox.OutboxPeers;
import org.belfry.bench.startup.Startup;

/**
 * Runs the benchmarks that are named, or all, and prints the results as Markdown. Progress goes to standard error. The
 * exit code is 1 if a benchmark or its check fails, and 2 for an unknown name; a missed target is only reported.
 */
public final class Bench {
    private static final String SMOKE = "--smoke";
    private static final String PROFILE = "--profile";

    private Bench() {}

    /** In the order in which they run. Those from {@code warm-up} to {@code bundle} share a server. */
    private static Map<String, Benchmark> benchmarks(BenchRun run) {
        Map<String, Benchmark> all = new LinkedHashMap<>();
        all.put("match-json", Matching::besideRuler);
        all.put("match-parsed", Matching::besideSaxon);
        all.put("match-scaling", Matching::scaling);
        all.put("match-unindexed", Matching::unindexed);
        all.put("startup", Startup::besideBarePayara);
        all.put("warm-up", () -> Outbox.warmUp(run));
        all.put("sink", () -> Outbox.sink(run));
        all.put("outbox", () -> OutboxPeers.run(run));
        all.put("singles", () -> Throughput.singles(run));
        all.put("batches", () -> Throughput.batches(run));
        all.put("disk", () -> Disk.run(run));
        all.put("changes", () -> Changes.run(run));
        all.put("fan-out", () -> FanOut.run(run));
        all.put("bundle", () -> Bundle.run(run));
        all.put("webhooks", () -> Webhooks.run(run));
        all.put("latency", () -> Latency.run(run));
        Million million = new Million(run);
        all.put("queries", million::queries);
        all.put("million", million::backlog);
        return all;
    }

    public static void main(String[] args) throws Exception {
        List<String> names = new ArrayList<>(List.of(args));
        BenchRun run = new BenchRun(names.remove(SMOKE), names.remove(PROFILE));
        Map<String, Benchmark> all = benchmarks(run);
        for (String name : names) {
            if (!all.containsKey(name)) {
                System.err.println("There is no benchmark '" + name + "'. There are: " + String.join(", ", all.keySet())
                        + ". The options are " + SMOKE + " and " + PROFILE + ".");
                System.exit(2);
            }
        }
        if (!names.isEmpty()) {
            all.keySet().retainAll(names);
        }
        List<Row> rows = new ArrayList<>();
        try (run) {
            for (Map.Entry<String, Benchmark> benchmark : all.entrySet()) {
                System.err.println("Running " + benchmark.getKey());
                long start = System.nanoTime();
                for (Row row : benchmark.getValue().run()) {
                    System.err.println("  " + row.work() + ": " + row.figure() + " " + row.ratio());
                    rows.add(row);
                }
                System.err.println("  That took " + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start) + " s");
            }
        } finally {
            System.out.print(Report.markdown(rows));
            if (run.isSmokeTest()) {
                System.out.println("\nThis was a smoke test, so the figures mean nothing.");
            }
        }
    }
}
