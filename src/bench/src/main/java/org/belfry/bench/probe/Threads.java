package org.belfry.bench.probe;

import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs one piece of work on several threads at once. */
public final class Threads {
    private Threads() {}

    /** Returns when all have ended, and throws if one failed. */
    public static void run(int count, Callable<Boolean> work) throws InterruptedException, ExecutionException {
        ExecutorService threads = Executors.newFixedThreadPool(count, task -> new Thread(task, "bench-client"));
        try {
            for (Future<Boolean> done : threads.invokeAll(Collections.nCopies(count, work))) {
                done.get();
            }
        } finally {
            threads.shutdownNow();
        }
    }
}
