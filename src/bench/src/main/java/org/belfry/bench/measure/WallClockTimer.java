package org.belfry.bench.measure;

import java.util.Arrays;

/** Times whole systems by the wall clock. Candidates take turns, so that drift affects them equally. */
public final class WallClockTimer {
    private WallClockTimer() {}

    /** Does a turn's work, to the end, and says how many events that was. */
    @FunctionalInterface
    public interface Candidate {
        int takeTurn() throws Exception;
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
