package org.belfry.bench.probe;

import java.sql.SQLException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** The threads of an application that places orders. Every contestant of the outbox benchmark runs these. */
public record OrderThreads(NumberedEvents events) {
    public static final int THREADS = 8;

    /** The rate that stands for as fast as possible. */
    public static final int UNPACED = 0;

    /** One transaction that inserts an order and publishes its event. */
    @FunctionalInterface
    public interface Transaction {
        /** Runs it to the end, and gives the time just before its commit began, as in {@link Times}. */
        long run(int number, String event) throws SQLException;
    }

    /** Places the orders with these numbers, so many a second, and gives the times of their commits. */
    public long[] place(int first, int count, int perSecond, Transaction transaction)
            throws InterruptedException, ExecutionException {
        long[] commits = new long[count];
        AtomicInteger next = new AtomicInteger();
        long start = System.nanoTime();
        Threads.run(THREADS, () -> {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                if (perSecond != UNPACED) {
                    TimeUnit.NANOSECONDS.sleep(start + i * 1_000_000_000L / perSecond - System.nanoTime());
                }
                commits[i] = transaction.run(first + i, events.json(first + i, ""));
            }
            return true;
        });
        return commits;
    }
}
