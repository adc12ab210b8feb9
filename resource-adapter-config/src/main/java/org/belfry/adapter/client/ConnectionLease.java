package org.belfry.adapter.client;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * The time for which the broker is sure to keep a connection, and so to give its messages to no other node. Each
 * heartbeat that is answered renews it, counting from when the heartbeat was sent.
 */
public final class ConnectionLease {
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private final BooleanSupplier open;
    private final Duration length;
    private volatile long endNanos = System.nanoTime();

    /** The monotonic clock stands still while a machine is suspended, so the wall clock must agree. */
    private volatile long endMillis;

    ConnectionLease(BooleanSupplier open, Duration length) {
        this.open = open;
        this.length = length;
    }

    void renewBy(Runnable heartbeat) {
        long nanos = System.nanoTime();
        long millis = System.currentTimeMillis();
        heartbeat.run();
        endNanos = nanos + length.toNanos();
        endMillis = millis + length.toMillis();
    }

    /** Whether the lease holds. If it has run out, this waits until the next heartbeat renews it or ends the connection. */
    public boolean confirm() {
        while (open.getAsBoolean()) {
            if (System.nanoTime() - endNanos < 0 && System.currentTimeMillis() < endMillis) {
                return true;
            }
            if (Thread.currentThread().isInterrupted()) {
                return false;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        return false;
    }
}
