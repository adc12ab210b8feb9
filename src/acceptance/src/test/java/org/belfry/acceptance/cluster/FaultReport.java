package org.belfry.acceptance.cluster;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.belfry.acceptance.harness.Unchecked;
import org.belfry.acceptance.workload.Workload;

/** The figures of all runs in this JVM, as the tables of docs/guarantees.md. Each run writes them anew, also a failed one. */
final class FaultReport {
    private static final Path FILE = Path.of("target/fault-figures.md").toAbsolutePath();

    /** {@code longestWait} is null unless the fault was a pause or a silence. */
    private record Timing(Duration resumption, Duration longestWait) {}

    private static final Map<String, List<Timing>> FAULTS = new TreeMap<>();
    private static final List<String> RUNS = new ArrayList<>();
    private static final List<String> BASELINE = new ArrayList<>();

    private FaultReport() {}

    static synchronized void addFault(String target, String fault, Duration resumption, Duration longestWait) {
        FAULTS.computeIfAbsent(target + " | `" + fault + "`", any -> new ArrayList<>())
                .add(new Timing(resumption, longestWait));
    }

    static synchronized void addRun(String target, long seed, int faults, Duration time, Workload.Figures figures) {
        RUNS.add(format(
                "| %s | %d | %d | %d s | %,d | %,d | %,d | %,d | %,d | %,d | %,d | %,d |",
                target,
                seed,
                faults,
                time.toSeconds(),
                figures.acknowledged(),
                figures.rolledBack(),
                figures.failed(),
                figures.requests(),
                figures.notifications(),
                figures.repeats(),
                figures.deadLetters(),
                figures.violations()));
        write();
    }

    static synchronized void addBaseline(Map<String, Integer> before, Map<String, Integer> after) {
        before.forEach((what, count) -> BASELINE.add(format("| %s | %d | %d |", what, count, after.get(what))));
        write();
    }

    private static void write() {
        List<String> faults = new ArrayList<>();
        FAULTS.forEach((fault, timings) -> faults.add(row(fault, timings)));
        String tables = table(
                        RUNS.stream().sorted().toList(),
                        "Target | Seed | Faults | Time | Changes acknowledged | Rolled back | Failed in outages"
                                + " | Administrator's requests | Notifications | Repeats | Dead letters | Violations")
                + table(faults, "Target | Fault | Times | Median time to resume | Longest | Longest wait")
                + table(BASELINE, "Count | Baseline | After");
        Unchecked.run(() -> Files.writeString(FILE, tables));
        int count = FAULTS.values().stream().mapToInt(List::size).sum();
        System.out.printf("%n%s%d faults so far. These tables are in %s%n", tables, count, FILE);
    }

    private static String table(List<String> rows, String heading) {
        String rule = "|---".repeat(heading.split("\\|").length) + "|";
        return rows.isEmpty() ? "" : "| " + heading + " |\n" + rule + "\n" + String.join("\n", rows) + "\n\n";
    }

    private static String row(String fault, List<Timing> timings) {
        List<Duration> times = timings.stream().map(Timing::resumption).sorted().toList();
        int count = times.size();
        Duration median = times.get((count - 1) / 2).plus(times.get(count / 2)).dividedBy(2);
        String longestWait = timings.stream()
                .map(Timing::longestWait)
                .filter(Objects::nonNull)
                .max(Duration::compareTo)
                .map(FaultReport::seconds)
                .orElse("");
        return format(
                "| %s | %d | %s | %s | %s |",
                fault, count, seconds(median), seconds(times.get(count - 1)), longestWait);
    }

    private static String seconds(Duration time) {
        return format("%.1f s", time.toMillis() / 1000.0);
    }

    private static String format(String template, Object... values) {
        return String.format(Locale.ROOT, template, values);
    }
}
