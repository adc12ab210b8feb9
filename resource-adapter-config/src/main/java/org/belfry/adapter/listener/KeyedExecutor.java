package org.belfry.adapter.listener;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.activemq.artemis.utils.ActiveMQThreadFactory;

/**
 * Runs tasks on a few threads, oldest first. Tasks with the same key run one at a time and in order. A task that asks to
 * be repeated later holds up its own key, but no thread and no other key.
 */
final class KeyedExecutor {
    private static final long MAX_BYTES = 3 << 20;

    /** Answers how long to wait before it is run again, or nothing when it is done. It does not throw. */
    interface Task {
        Optional<Duration> run();
    }

    private final int maxTasks;
    private final ThreadPoolExecutor threads;
    private final Map<Object, Queue<Entry>> byKey = new HashMap<>();
    private long arrivals;
    private int tasks;
    private long bytes;
    private volatile boolean stopped;

    KeyedExecutor(String name, int threadCount, int maxTasks) {
        this.maxTasks = maxTasks;
        threads = new ThreadPoolExecutor(
                threadCount,
                threadCount,
                1,
                TimeUnit.MINUTES,
                new PriorityBlockingQueue<>(64, Comparator.comparingLong(entry -> ((Entry) entry).arrival)),
                new ActiveMQThreadFactory(name, true, KeyedExecutor.class.getClassLoader()),
                new ThreadPoolExecutor.DiscardPolicy());
        threads.allowCoreThreadTimeOut(true);
    }

    /** Waits until there is room for another task, and says whether there is. */
    synchronized boolean awaitRoom(long millis) throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        while (!stopped && isFull() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        return !stopped && !isFull();
    }

    private boolean isFull() {
        return tasks >= maxTasks || bytes >= MAX_BYTES;
    }

    synchronized void add(Object key, int size, Task task) {
        enqueue(new Entry(key, arrivals++, size, task));
    }

    /** Adds a task that runs before those of other keys that wait. */
    synchronized void addFirst(Object key, Task task) {
        enqueue(new Entry(key, -1, 0, task));
    }

    private void enqueue(Entry entry) {
        tasks++;
        bytes += entry.size;
        Queue<Entry> waiting = byKey.computeIfAbsent(entry.key, any -> new ArrayDeque<>(2));
        waiting.add(entry);
        if (waiting.size() == 1) {
            threads.execute(entry);
        }
    }

    private synchronized void finish(Entry entry) {
        tasks--;
        bytes -= entry.size;
        byKey.computeIfPresent(entry.key, (key, waiting) -> {
            waiting.remove();
            if (waiting.isEmpty()) {
                return null;
            }
            threads.execute(waiting.element());
            return waiting;
        });
        notifyAll();
    }

    /** Begins no further task. */
    synchronized void stop() {
        stopped = true;
        threads.shutdown();
        notifyAll();
    }

    /** After {@link #stop}, waits for the running tasks. An interrupt is passed on to them. */
    void awaitIdle() {
        try {
            threads.awaitTermination(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            threads.shutdownNow();
            Thread.currentThread().interrupt();
        }
    }

    private final class Entry implements Runnable {
        private final Object key;
        private final long arrival;
        private final int size;
        private final Task task;

        Entry(Object key, long arrival, int size, Task task) {
            this.key = key;
            this.arrival = arrival;
            this.size = size;
            this.task = task;
        }

        @Override
        public void run() {
            if (!stopped) {
                task.run().ifPresentOrElse(this::repeatAfter, () -> finish(this));
            }
        }

        private void repeatAfter(Duration wait) {
            CompletableFuture.delayedExecutor(wait.toMillis(), TimeUnit.MILLISECONDS, threads)
                    .execute(this);
        }
    }
}
