package org.belfry.service.platform.lifecycle;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;

/**
 * Puts a time limit on calls that cannot be interrupted, such as a read from a silent database. Each runs on a thread of
 * its own, and is left to finish there when its time is up. The number of such threads is bounded.
 */
public final class TimedCalls {
    private static final int THREADS = 8;

    private final String peer;
    private final ThreadFactory threads;
    private final Semaphore free = new Semaphore(THREADS, true);

    /** The peer is what the calls wait for, such as "database". */
    public TimedCalls(String peer, ThreadFactory threads) {
        this.peer = peer;
        this.threads = threads;
    }

    /** Throws what the work throws, or a {@code BelfryException} that is UNAVAILABLE when the time is up. */
    public <T> T call(Duration limit, Supplier<T> work) {
        long deadline = System.nanoTime() + limit.toNanos();
        try {
            if (!free.tryAcquire(limit.toNanos(), TimeUnit.NANOSECONDS)) {
                throw late();
            }
            return start(work).get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
        } catch (TimeoutException e) {
            throw late();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw late();
        }
    }

    private <T> FutureTask<T> start(Supplier<T> work) {
        FutureTask<T> task = new FutureTask<>(work::get) {
            @Override
            protected void done() {
                free.release();
            }
        };
        try {
            Thread thread = threads.newThread(task);
            thread.setName("belfry-timed " + peer + " call");
            thread.start();
        } catch (RuntimeException e) {
            task.cancel(false);
            throw e;
        }
        return task;
    }

    private BelfryException late() {
        return new BelfryException(Reason.UNAVAILABLE, "The " + peer + " did not answer in time; try again");
    }
}
