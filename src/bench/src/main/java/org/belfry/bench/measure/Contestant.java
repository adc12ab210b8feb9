package org.belfry.bench.measure;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Work whose rate is measured.
 *
 * @param cpuTimes reads the CPU time so far of each process that takes part
 */
public record Contestant(String name, WallClockTimer.Candidate turn, Supplier<Map<String, Duration>> cpuTimes) {
    /** This contestant with more processes. */
    public Contestant and(Supplier<Map<String, Duration>> more) {
        return new Contestant(name, turn, () -> sum(cpuTimes.get(), more.get()));
    }

    /** The CPU times of both, added where the names are the same. */
    public static Map<String, Duration> sum(Map<String, Duration> some, Map<String, Duration> more) {
        Map<String, Duration> all = new LinkedHashMap<>(some);
        more.forEach((process, time) -> all.merge(process, time, Duration::plus));
        return all;
    }

    /** Takes one turn. */
    public Measured measure() throws Exception {
        Map<String, Duration> before = cpuTimes.get();
        long start = System.nanoTime();
        int events = turn.takeTurn();
        double rate = events * 1e9 / (System.nanoTime() - start);
        Map<String, Double> millis = new LinkedHashMap<>();
        cpuTimes.get()
                .forEach((process, time) -> millis.put(
                        process,
                        time.minus(before.getOrDefault(process, Duration.ZERO)).toNanos() / 1e6 / events));
        return new Measured(name, rate, millis);
    }
}
