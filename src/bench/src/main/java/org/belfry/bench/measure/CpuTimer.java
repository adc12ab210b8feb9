package org.belfry.bench.measure;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Times work that runs on the calling thread. The candidates take short turns and are charged that thread's CPU time,
 * so whatever else the machine does affects all of them equally. The result is each one's median turn.
 */
public final class CpuTimer {
    private static final int WARM_UP_TURNS = 15;
    private static final int TURNS = 21;
    private static final long TURN = Duration.ofMillis(100).toNanos();
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private final IntUnaryOperator work;
    private int done;

    /** The sum of the results, kept so that the compiler cannot drop the work. */
    private volatile int sink;

    private CpuTimer(IntUnaryOperator work) {
        this.work = work;
    }

    /** Operations a second for each candidate. One is given the number of the operation, and returns any result. */
    public static double[] rates(List<IntUnaryOperator> candidates) {
        List<CpuTimer> runners = candidates.stream().map(CpuTimer::new).toList();
        double[][] turns = new double[runners.size()][TURNS];
        for (int turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
            for (int i = 0; i < runners.size(); i++) {
                turns[i][Math.max(turn, 0)] = runners.get(i).takeTurn();
            }
        }
        return Arrays.stream(turns).mapToDouble(WallClockTimer::median).toArray();
    }

    private double takeTurn() {
        int before = done;
        int results = sink;
        long start = THREADS.getCurrentThreadCpuTime();
        long spent;
        do {
            // Reading the clock is a system call, so it is done ever more rarely.
            for (int batch = 1 + (done - before) / 8; batch > 0; batch--) {
                results += work.applyAsInt(done++);
            }
            spent = THREADS.getCurrentThreadCpuTime() - start;
        } while (spent < TURN);
        sink = results;
        return (done - before) * 1e9 / spent;
    }
}
