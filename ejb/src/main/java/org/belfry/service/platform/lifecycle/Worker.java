package org.belfry.service.platform.lifecycle;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * A thread that does a round of work, rests as long as the round asks or until it is woken, and goes on. It outlasts any
 * failure, and logs a run of failures once.
 */
public final class Worker {
    private static final Logger LOG = Logger.getLogger(Worker.class.getName());
    private static final Duration AFTER_FAILURE = Duration.ofSeconds(1);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(10);

    private final String name;
    private final Supplier<Duration> round;
    private final Semaphore wakeUps = new Semaphore(0);
    private final Semaphore stops = new Semaphore(0);
    private final Semaphore ended = new Semaphore(1);
    private final Duration pace;
    private boolean failing;

    /**
     * @param pace the least time from one round's start to the next that a wake-up brings, so that work gathers into
     *     batches under load while a lone wake-up is served at once
     * @param round does some work, and returns the longest rest before the next round
     */
    public Worker(String name, Duration pace, Supplier<Duration> round) {
        this.name = name;
        this.pace = pace;
        this.round = round;
    }

    public void start(ThreadFactory threads) {
        ended.acquireUninterruptibly();
        Thread thread = threads.newThread(this::run);
        thread.setName("belfry-" + name);
        thread.start();
    }

    /** Asks for a round soon. A round that is running is followed by another. */
    public void wake() {
        if (wakeUps.availablePermits() == 0) {
            wakeUps.release();
        }
    }

    /** Lets the running round finish, and ends the thread. */
    public void stop() {
        stops.release();
        wakeUps.release();
        try {
            if (!await(ended, STOP_TIMEOUT)) {
                LOG.warning(() -> "The " + name + " is still at work; stopping without it");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try {
            Duration pause = Duration.ZERO;
            while (!await(stops, pause)) {
                long started = System.nanoTime();
                wakeUps.drainPermits();
                Duration rest = attempt();
                if (failing || rest.isZero()) {
                    pause = rest;
                } else if (stops.availablePermits() == 0) {
                    await(wakeUps, rest);
                    pause = pace.minusNanos(System.nanoTime() - started);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            ended.release();
        }
    }

    private Duration attempt() {
        try {
            Duration rest = round.get();
            if (failing) {
                LOG.info(() -> "The " + name + " works again");
            }
            failing = false;
            return rest;
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            LOG.log(failing ? Level.FINE : Level.WARNING, e, () -> "The " + name + " failed; it retries every second");
            failing = true;
            return AFTER_FAILURE;
        }
    }

    private static boolean await(Semaphore signal, Duration longest) throws InterruptedException {
        return signal.tryAcquire(longest.toNanos(), TimeUnit.NANOSECONDS);
    }
}
