package org.belfry.adapter.work;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/** Tasks on pooled threads that can be awaited and interrupted together. A thread gets its name and class loader back afterwards. */
public final class TaskGroup {
    private final String name;
    private final Executor pool;
    private final Set<Thread> running = new HashSet<>();
    private int unfinished;

    /** Threads have the name while they run a task. */
    public TaskGroup(String name, Executor pool) {
        this.name = name;
        this.pool = pool;
    }

    /** Throws {@link RejectedExecutionException} if the pool does. */
    public void start(Runnable task) {
        synchronized (this) {
            unfinished++;
        }
        try {
            pool.execute(() -> run(task));
        } catch (RejectedExecutionException e) {
            finish();
            throw e;
        }
    }

    private void run(Runnable task) {
        Thread thread = Thread.currentThread();
        String poolsName = thread.getName();
        ClassLoader poolsLoader = thread.getContextClassLoader();
        thread.setName(name);
        thread.setContextClassLoader(TaskGroup.class.getClassLoader());
        synchronized (this) {
            running.add(thread);
        }
        try {
            task.run();
        } finally {
            synchronized (this) {
                running.remove(thread);
            }
            Thread.interrupted();
            thread.setName(poolsName);
            thread.setContextClassLoader(poolsLoader);
            finish();
        }
    }

    private synchronized void finish() {
        unfinished--;
        notifyAll();
    }

    /** Interrupts the tasks that are running. */
    public synchronized void interrupt() {
        running.forEach(Thread::interrupt);
    }

    /** Waits at most this long for all tasks to end. */
    public synchronized void await(long millis) throws InterruptedException {
        long start = System.nanoTime();
        long limit = TimeUnit.MILLISECONDS.toNanos(millis);
        while (unfinished > 0 && System.nanoTime() - start < limit) {
            TimeUnit.NANOSECONDS.timedWait(this, limit - (System.nanoTime() - start));
        }
    }
}
