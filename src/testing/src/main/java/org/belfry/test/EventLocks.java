package org.belfry.test;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;

/** Like a database's row locks: a transaction that changes an event makes others wait until it ends. */
final class EventLocks {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    private final Map<String, Holder> holders = new HashMap<>();

    private record Holder(Transaction transaction, Thread thread) {}

    synchronized void acquire(String id, Transaction transaction) {
        Holder wanted = new Holder(transaction, Thread.currentThread());
        long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
        while (true) {
            Holder holder = holders.computeIfAbsent(id, free -> wanted);
            if (holder.equals(wanted)) {
                return;
            }
            long left = deadline - System.nanoTime();
            // A transaction that this thread has suspended cannot end while the thread waits.
            if (left <= 0 || holder.thread().equals(wanted.thread())) {
                throw new BelfryException(Reason.UNAVAILABLE, "Another transaction has locked the event '" + id + "'");
            }
            try {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new BelfryException(
                        Reason.UNAVAILABLE, "Interrupted while waiting for the event '" + id + "'", e);
            }
        }
    }

    synchronized void releaseAll(Transaction transaction) {
        holders.values().removeIf(holder -> holder.transaction().equals(transaction));
        notifyAll();
    }
}
