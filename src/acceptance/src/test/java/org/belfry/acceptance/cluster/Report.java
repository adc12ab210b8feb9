package org.belfry.acceptance.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.belfry.acceptance.trial.Trial;

/** A storm's figures, as the tables of docs/guarantees.md. Closing prints them, also after a failure. */
final class Report implements AutoCloseable {
    private final Instant started = Instant.now();
    private final Map<String, List<Duration>> resumptions = new TreeMap<>();
    private final String victim;
    private final Trial trial;
    private final int rounds;
    private int kills;

    Report(String victim, Trial trial, int rounds) {
        this.victim = victim;
        this.trial = trial;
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
                victim, Storm.SEED, Duration.between(started, Instant.now()).toSeconds());
        print("| Target | Fault | Times | Median time to resume | Longest |");
        resumptions.forEach(this::printFault);

        Trial.Figures figures = trial.figures();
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
