package org.belfry.adapter.listener;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.belfry.adapter.work.TaskGroup;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on a few threads, oldest first. Tasks with the same key run one at a time and in order. A task that asks to
 * be repeated later holds up its own key, but no thread and no other key.
 */
final class KeyedExecutor {
    private static final long MAX_BYTES = 3 << 20;
    private static final Duration AFTER_REJECTION = Duration.ofMillis(100);

    /** Answers how long to wait before it is run again, or nothing when it is done. It does not throw. */
    interface Task {
        Optional<Duration> run();
    }

    private final int maxTasks;
    private final int maxThreads;
    private final TaskGroup threads;
    private final Queue<Entry> ready = new PriorityQueue<>(Comparator.comparingLong(entry -> entry.arrival));
    private final Map<Object, Queue<Entry>> byKey = new HashMap<>();
    private long arrivals;
    private int tasks;
    private int workers;
    private long bytes;
    private boolean stopped;

    KeyedExecutor(TaskGroup threads, int maxThreads, int maxTasks) {
        this.threads = threads;
        this.maxThreads = maxThreads;
        this.maxTasks = maxTasks;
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
            makeReady(entry);
        }
    }

    private synchronized void makeReady(Entry entry) {
        ready.add(entry);
        startWorker();
    }

    private synchronized void startWorker() {
        if (stopped || ready.isEmpty() || workers == maxThreads) {
            return;
        }
        try {
            threads.start(this::work);
            workers++;
        } catch (RejectedExecutionException e) {
            if (workers == 0) {
                later(AFTER_REJECTION, this::startWorker);
            }
        }
    }

    /** Keeps its thread only while a task is ready. */
    private void work() {
        for (Entry entry = next(); entry != null; entry = next()) {
            entry.run();
        }
    }

    private synchronized @Nullable Entry next() {
        Entry entry = stopped ? null : ready.poll();
        if (entry == null) {
            workers--;
        } else {
            Thread.interrupted(); // An interrupt that one task has left is not meant for the next.
        }
        return entry;
    }

    private static void later(Duration wait, Runnable action) {
        CompletableFuture.delayedExecutor(wait.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
                .execute(action);
    }

    private synchronized void finish(Entry entry) {
        tasks--;
        bytes -= entry.size;
        byKey.computeIfPresent(entry.key, (key, waiting) -> {
            waiting.remove();
            if (waiting.isEmpty()) {
                return null;
            }
            ready.add(waiting.element()); // For the worker that calls this.
            return waiting;
        });
        notifyAll();
    }

    /** Begins no further task. */
    synchronized void stop() {
        stopped = true;
        notifyAll();
    }

    /** After {@link #stop}, waits for the running tasks. An interrupt is passed on to them. */
    void awaitIdle() {
        try {
            threads.await(Long.MAX_VALUE);
        } catch (InterruptedException e) {
            threads.interrupt();
            Thread.currentThread().interrupt();
        }
    }

    private final class Entry {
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

        void run() {
            task.run().ifPresentOrElse(wait -> later(wait, () -> makeReady(this)), () -> finish(this));
        }
    }
}
