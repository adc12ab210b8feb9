package org.belfry.internal.jdbc;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Tells a forwarder that this process has recorded a change. Only speed depends on it: the forwarder also polls. */
public final class RecordedChanges {
    private static final Set<RecordedChanges> LISTENING = new CopyOnWriteArraySet<>();

    private final Semaphore signals = new Semaphore(0);

    void startListening() {
        LISTENING.add(this);
    }

    void stopListening() {
        LISTENING.remove(this);
    }

    public static void signalAll() {
        LISTENING.forEach(RecordedChanges::signal);
    }

    void signal() {
        if (signals.availablePermits() == 0) {
            signals.release();
        }
    }

    /** Waits for a signal, and says whether there has been one since the last call. */
    boolean await(Duration longest) throws InterruptedException {
        return signals.tryAcquire(longest.toNanos(), TimeUnit.NANOSECONDS);
    }
}
