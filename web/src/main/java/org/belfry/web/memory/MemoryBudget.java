package org.belfry.web.memory;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;

/**
 * Shares out a part of the heap among requests. One owner gets at most half of it, and queues behind its own requests
 * before it queues with others'. A request that needs more than that half counts as the half, and only one such runs at
 * a time.
 */
@ApplicationScoped
public class MemoryBudget {
    /** So little is not counted, so that ordinary requests never wait. The number of request threads bounds it. */
    private static final int FREE_KIB = 512;

    private final int share;
    private final Duration longestWait;
    private final Map<String, Semaphore> owners = new ConcurrentHashMap<>();
    private final Semaphore oversized = new Semaphore(1, true);
    private final Semaphore all;

    public MemoryBudget() {
        this(Runtime.getRuntime().maxMemory() / 4, Duration.ofSeconds(20));
    }

    MemoryBudget(long bytes, Duration longestWait) {
        this.longestWait = longestWait;
        all = new Semaphore(kib(bytes), true);
        share = kib(bytes) / 2;
    }

    /** Waits until there is room for so many bytes, or refuses as UNAVAILABLE. */
    public Reservation reserve(String owner, long bytes) {
        Reservation reservation = empty(owner);
        if (!reservation.growTo(bytes, longestWait)) {
            throw new BelfryException(
                    Reason.UNAVAILABLE,
                    "Other large requests are using the server's memory. Nothing was changed; try again");
        }
        return reservation;
    }

    /** A reservation of nothing, for a reply whose size is not known yet. */
    public Reservation empty(String owner) {
        return new Reservation(owners.computeIfAbsent(owner, key -> new Semaphore(share, true)));
    }

    private static int kib(long bytes) {
        return (int) Math.min(bytes >> 10, Integer.MAX_VALUE);
    }

    /** What one request holds. It is for one thread at a time. */
    public final class Reservation implements AutoCloseable {
        /** A character may take two bytes, and a reply has it as read and as written. */
        private static final int BYTES_PER_CHARACTER = 3;

        private final Semaphore owner;
        private final Map<Semaphore, Integer> held = new HashMap<>();

        private Reservation(Semaphore owner) {
            this.owner = owner;
        }

        /** Makes room for a reply of so many characters if there is room now. If not, the page should end early. */
        public boolean tryReply(long characters) {
            return growTo(characters * BYTES_PER_CHARACTER, Duration.ZERO);
        }

        @Override
        public void close() {
            held.forEach(Semaphore::release);
            held.clear();
        }

        private boolean growTo(long bytes, Duration wait) {
            int wanted = kib(bytes);
            if (wanted <= FREE_KIB) {
                return true;
            }
            long deadline = System.nanoTime() + wait.toNanos();
            Map<Semaphore, Integer> before = new HashMap<>(held);
            if (hold(owner, Math.min(wanted, share), deadline)
                    && hold(oversized, wanted > share ? 1 : 0, deadline)
                    && hold(all, Math.min(wanted, share), deadline)) {
                return true;
            }
            held.forEach((semaphore, permits) -> semaphore.release(permits - before.getOrDefault(semaphore, 0)));
            held.clear();
            held.putAll(before);
            return false;
        }

        private boolean hold(Semaphore semaphore, int permits, long deadline) {
            int more = permits - held.getOrDefault(semaphore, 0);
            if (more <= 0) {
                return true;
            }
            try {
                if (semaphore.tryAcquire(more, deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                    held.put(semaphore, permits);
                    return true;
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            return false;
        }
    }
}
