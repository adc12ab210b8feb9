package org.belfry.service.platform.lifecycle;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Polls a condition until a timeout. Between two looks the thread holds no connection, unless it has a transaction. */
public final class Polling {
    private static final long LONGEST_PAUSE_MILLIS = 100;

    private Polling() {}

    /** Says whether the condition came true. The pauses start at nothing and grow. */
    public static boolean until(Duration timeout, BooleanSupplier condition) {
        long deadline = System.nanoTime() + timeout.toNanos();
        for (long looks = 0; !condition.getAsBoolean(); looks++) {
            if (deadline - System.nanoTime() <= 0 || Thread.currentThread().isInterrupted()) {
                return false;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(Math.min(looks, LONGEST_PAUSE_MILLIS)));
        }
        return true;
    }
}
