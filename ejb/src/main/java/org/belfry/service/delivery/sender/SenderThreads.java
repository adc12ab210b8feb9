package org.belfry.service.delivery.sender;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The threads that wait for receivers and scripts. The pool has no bound of its own, unlike the server's, because with
 * one, slow receivers could take every thread from the others. Each subscription bounds its own share.
 */
@ApplicationScoped
public class SenderThreads implements Executor {
    private final ExecutorService pool = Executors.newCachedThreadPool(SenderThreads::thread);
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, SenderThreads::thread);

    public SenderThreads() {
        timer.setRemoveOnCancelPolicy(true);
    }

    @Override
    public void execute(Runnable task) {
        pool.execute(task);
    }

    /** Runs a task after a delay, unless the result is cancelled first. */
    public Future<?> after(Duration delay, Runnable task) {
        return timer.schedule(() -> pool.execute(task), delay.toNanos(), TimeUnit.NANOSECONDS);
    }

    @PreDestroy
    public void stop() {
        timer.shutdownNow();
        pool.shutdownNow();
    }

    private static Thread thread(Runnable task) {
        Thread thread = new Thread(task, "belfry-delivery");
        thread.setDaemon(true);
        thread.setContextClassLoader(SenderThreads.class.getClassLoader());
        return thread;
    }
}
