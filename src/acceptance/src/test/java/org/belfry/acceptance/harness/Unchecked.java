package org.belfry.acceptance.harness;

import java.util.concurrent.Callable;

/** Turns checked exceptions into unchecked ones. */
public final class Unchecked {
    /** A step that may throw anything. */
    public interface Step {
        void run() throws Exception;
    }

    private Unchecked() {}

    public static <T> T get(Callable<T> step) {
        try {
            return step.call();
        } catch (RuntimeException e) {
            throw e;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    public static void run(Step step) {
        get(() -> {
            step.run();
            return null;
        });
    }
}
