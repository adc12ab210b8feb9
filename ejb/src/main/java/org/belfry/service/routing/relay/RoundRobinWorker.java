package org.belfry.service.routing.relay;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Has a few threads give each waiting owner one batch in turn. An owner has at most one thread at a time, so neither its
 * amount of work nor its failures hold up the others.
 */
final class RoundRobinWorker {
    private static final Logger LOG = Logger.getLogger(RoundRobinWorker.class.getName());
    private static final Duration AFTER_FAILURE = Duration.ofSeconds(1);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(10);
    private static final int THREADS = 4;

    private final String name;
    private final Function<String, Duration> pace;
    private final Predicate<String> batch;
    private final ScheduledThreadPoolExecutor threads;

    // The lock on this object guards the rest.
    private final Set<String> scheduled = new HashSet<>();
    private final Set<String> asked = new HashSet<>();
    private final Set<String> failing = new HashSet<>();
    private final Map<String, Long> startedAt = new HashMap<>();

    /**
     * @param pace the least time between the starts of two of an owner's batches that were asked for, so that work gathers under load
     * @param batch does some of an owner's work, and says whether more is left
     */
    RoundRobinWorker(String name, Function<String, Duration> pace, Predicate<String> batch, ThreadFactory factory) {
        this.name = name;
        this.pace = pace;
        this.batch = batch;
        threads = new ScheduledThreadPoolExecutor(THREADS, task -> {
            Thread thread = factory.newThread(task);
            thread.setName("belfry-" + name);
            return thread;
        });
        threads.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        threads.prestartAllCoreThreads(); // Now, so that they do not inherit from an application's thread.
    }

    /** Asks for a batch soon. One that is running is followed by another. */
    synchronized void ask(String owner) {
        asked.add(owner);
        if (!scheduled.contains(owner)) {
            Long last = startedAt.get(owner);
            schedule(owner, last == null ? Duration.ZERO : pace.apply(owner).minusNanos(System.nanoTime() - last));
        }
    }

    /** Lets the running batches finish, and ends the threads. */
    void stop() {
        synchronized (this) {
            threads.shutdown();
        }
        try {
            if (!threads.awaitTermination(STOP_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)) {
                LOG.warning(() -> "The " + name + " is still at work; stopping without it");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task catches what it throws.
    private synchronized void schedule(String owner, Duration delay) {
        if (!threads.isShutdown()) {
            scheduled.add(owner);
            threads.schedule(() -> serve(owner), delay.toNanos(), TimeUnit.NANOSECONDS);
        }
    }

    private void serve(String owner) {
        synchronized (this) {
            asked.remove(owner);
            startedAt.put(owner, System.nanoTime());
        }
        try {
            succeeded(owner, batch.test(owner));
        } catch (RuntimeException | Error e) {
            failed(owner, e);
        }
    }

    private synchronized void succeeded(String owner, boolean more) {
        if (failing.remove(owner) && failing.isEmpty()) {
            LOG.info(() -> "The " + name + " works again");
        }
        scheduled.remove(owner);
        if (more) {
            schedule(owner, Duration.ZERO);
        } else if (asked.contains(owner)) {
            ask(owner);
        }
    }

    private synchronized void failed(String owner, Throwable failure) {
        schedule(owner, AFTER_FAILURE);
        Level level = failing.isEmpty() ? Level.WARNING : Level.FINE;
        failing.add(owner);
        LOG.log(level, failure, () -> "The " + name + " failed for '" + owner + "'; it retries every second");
    }
}
