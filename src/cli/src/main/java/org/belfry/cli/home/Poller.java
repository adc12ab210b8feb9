package org.belfry.cli.home;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;

/** Polls a condition until a timeout. */
public final class Poller {
    private static final Duration STEP = Duration.ofMillis(50);

    /** A condition whose check may do I/O. */
    public interface Condition {
        boolean holds() throws IOException;
    }

    private Poller() {}

    /** Whether the condition became true within the limit. */
    public static boolean await(Duration limit, Condition condition) throws IOException {
        long start = System.nanoTime();
        while (!condition.holds()) {
            if (System.nanoTime() - start > limit.toNanos()) {
                return false;
            }
            pause(STEP);
        }
        return true;
    }

    public static void pause(Duration duration) throws InterruptedIOException {
        try {
            Thread.sleep(duration.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted");
        }
    }
}
