package org.belfry.service.platform.database;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.jspecify.annotations.Nullable;

/**
 * Keeps transactions that may wait for a lock from using up the connection pool (the bulkhead pattern). They wait here,
 * without a connection: one at a time for each lock, and each owner within its share of the pool. A transaction that
 * has locks already does not queue, since those in the queue may be waiting for it.
 */
public final class LockQueue {
    /** How long a change waits for a lock, here and then again in the database. */
    public static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    /** A semaphore that exists only while threads use it. The map guards {@code users}. */
    private static final class Permits {
        private final Semaphore semaphore;
        private int users;

        Permits(int count) {
            semaphore = new Semaphore(count, true);
        }
    }

    private final Map<List<String>, Permits> permits = new ConcurrentHashMap<>();
    private final Database database;
    private final int perOwner;
    private final int inAll;

    public LockQueue(Database database, int poolSize) {
        this.database = database;
        perOwner = Math.max(1, poolSize / 4);
        inAll = Math.max(1, poolSize * 5 / 8);
    }

    /** Runs a transaction that takes the named lock of an owner. */
    public <T> T inTransaction(String owner, String lock, Supplier<T> work) {
        Supplier<T> transaction = () -> database.inTransaction(work);
        long deadline = deadline();
        return database.mayHoldLocks()
                ? transaction.get()
                : holding(
                        List.of(owner, lock),
                        1,
                        deadline,
                        () -> withinShare(owner, deadline, () -> labelled(transaction)));
    }

    /** Runs work that may take any of an owner's locks. */
    public <T> T run(String owner, Supplier<T> work) {
        return database.mayHoldLocks() ? work.get() : withinShare(owner, deadline(), () -> labelled(work));
    }

    /**
     * As {@link #run}, with one round trip less. The statement is given a label or null, and must make a label the
     * transaction's {@code application_name} before it takes a lock.
     */
    public <T> T runStatement(String owner, Function<@Nullable String, T> statement) {
        return database.mayHoldLocks()
                ? statement.apply(null)
                : withinShare(owner, deadline(), () -> statement.apply(database.beginLocking()));
    }

    private <T> T labelled(Supplier<T> work) {
        String label = database.beginLocking();
        if (label != null) {
            StalledTransactions.label(database, label);
        }
        return work.get();
    }

    private <T> T withinShare(String owner, long deadline, Supplier<T> work) {
        return holding(List.of(owner), perOwner, deadline, () -> holding(List.of(), inAll, deadline, work));
    }

    private <T> T holding(List<String> key, int count, long deadline, Supplier<T> work) {
        Semaphore semaphore = permits.compute(key, (same, known) -> {
                    Permits shared = known == null ? new Permits(count) : known;
                    shared.users++;
                    return shared;
                })
                .semaphore;
        try {
            acquire(semaphore, deadline);
            try {
                return work.get();
            } finally {
                semaphore.release();
            }
        } finally {
            permits.computeIfPresent(key, (same, shared) -> --shared.users == 0 ? null : shared);
        }
    }

    private static void acquire(Semaphore semaphore, long deadline) {
        try {
            if (semaphore.tryAcquire(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new BelfryException(
                Reason.UNAVAILABLE,
                "Other changes have kept this one waiting too long. Nothing was changed; try again");
    }

    private static long deadline() {
        return System.nanoTime() + LONGEST_WAIT.toNanos();
    }
}
