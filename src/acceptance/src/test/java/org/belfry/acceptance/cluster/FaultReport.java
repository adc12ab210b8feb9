package org.belfry.acceptance.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.belfry.acceptance.workload.Workload;

/** A injector's figures, as the tables of docs/guarantees.md. Closing prints them, also after a failure. */
final class FaultReport implements AutoCloseable {
    private final Instant started = Instant.now();
    private final Map<String, List<Duration>> resumptions = new TreeMap<>();
    private final String victim;
    private final Workload workload;
    private final int rounds;
    private int kills;

    FaultReport(String victim, Workload workload, int rounds) {
        this.victim = victim;
        this.workload = workload;
        this.rounds = rounds;
    }

    /** Counts a fault, with the time from its end until an MDB heard of a new change. */
    void add(String fault, Duration resumption) {
        resumptions.computeIfAbsent(fault, any -> new ArrayList<>()).add(resumption);
        if (fault.startsWith("kill ")) {
            kills++;
        }
    }

    @Override
    public void close() {
        print(
                "%n%s, seed %d, %d s",
                victim,
                FaultInjector.SEED,
                Duration.between(started, Instant.now()).toSeconds());
        print("| Target | Fault | Times | Median time to resume | Longest |");
        resumptions.forEach(this::printFault);

        Workload.Figures figures = workload.figures();
        print("%n| Target | Rounds | Kills | Changes acknowledged | Rolled back | Failed in outages"
                + " | Notifications | Repeats | Violations |");
        print(
                "| %s | %d | %d | %,d | %,d | %,d | %,d | %,d | %,d |",
                victim,
                rounds,
                kills,
                figures.acknowledged(),
                figures.rolledBack(),
                figures.failed(),
                figures.notifications(),
                figures.repeats(),
                figures.violations());
    }

    private void printFault(String fault, List<Duration> times) {
        double[] seconds = times.stream()
                .mapToDouble(time -> time.toMillis() / 1000.0)
                .sorted()
                .toArray();
        int count = seconds.length;
        double median = (seconds[(count - 1) / 2] + seconds[count / 2]) / 2;
        print("| %s | %s | %d | %.1f s | %.1f s |", victim, fault, count, median, seconds[count - 1]);
    }

    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
