package org.belfry.bench.measure;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Times whole systems by the wall clock. Candidates take turns, so that drift affects them equally. */
public final class WallClockTimer {
    private WallClockTimer() {}

    /** Does a turn's work, to the end, and says how many events that was. */
    @FunctionalInterface
    public interface Candidate {
        int takeTurn() throws Exception;

        /** A turn that repeats this one until the time is up, and does it at least once. */
        default Candidate repeatedFor(Duration time) {
            return () -> {
                long end = System.nanoTime() + time.toNanos();
                int events = 0;
                do {
                    events += takeTurn();
                } while (System.nanoTime() - end < 0);
                return events;
            };
        }
    }

    /** Each candidate's events a second in its median turn. The turns that warm the compiler up do not count. */
    public static double[] rates(int warmUps, int turns, Candidate... candidates) throws Exception {
        double[][] rates = new double[candidates.length][turns];
        for (int turn = -warmUps; turn < turns; turn++) {
            for (int i = 0; i < candidates.length; i++) {
                long start = System.nanoTime();
                int events = candidates[i].takeTurn();
                rates[i][Math.max(turn, 0)] = events * 1e9 / (System.nanoTime() - start);
            }
        }
        return Arrays.stream(rates).mapToDouble(WallClockTimer::median).toArray();
    }

    /** Each contestant's median turn. They should be warm already. */
    public static List<Measured> measure(int turns, Contestant... contestants) throws Exception {
        Measured[][] results = new Measured[contestants.length][turns];
        for (int turn = 0; turn < turns; turn++) {
            for (int i = 0; i < contestants.length; i++) {
                results[i][turn] = contestants[i].measure();
                System.err.printf(Locale.ROOT, "    %s: %,.0f/s%n", contestants[i].name(), results[i][turn].rate());
            }
        }
        return Stream.of(results)
                .map(all -> Stream.of(all)
                        .sorted(Comparator.comparingDouble(Measured::rate))
                        .toList()
                        .get(turns / 2))
                .toList();
    }

    public static double median(double[] values) {
        return percentile(values, 50);
    }

    public static double percentile(double[] values, int percent) {
        return Arrays.stream(values)
                .sorted()
                .skip(values.length * (long) percent / 100)
                .findFirst()
                .orElseThrow();
    }
}
