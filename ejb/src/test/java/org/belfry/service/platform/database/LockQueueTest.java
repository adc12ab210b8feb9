package org.belfry.service.platform.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LockQueueTest {
    private static final int POOL = 16;
    private static final int WAITERS = 30;

    private final ScratchDatabase scratch = ScratchDatabase.empty();
    private final LocalDatabase database = new LocalDatabase(scratch);
    private final LockQueue queue = new LockQueue(database, POOL);
    private final List<Thread> waiters = new ArrayList<>();
    private final AtomicInteger done = new AtomicInteger();

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "1, 30, 4", "30, 30, 10"})
    void waitersForLocksHoldOnlyAShareOfThePool(int owners, int locks, int connections) {
        OpenTransaction holder = new OpenTransaction(database, this::lock);

        for (int i = 0; i < WAITERS; i++) {
            startWaiter("owner" + i % owners, "lock" + i % locks);
        }

        awaitQueued(WAITERS - connections);
        await().until(() -> scratch.lent() == 1 + connections);
        if (owners == 1) {
            assertThat(queue.inTransaction("other", "lock0", () -> database.number("select 7")))
                    .isEqualTo(7);
        }
        holder.commit();
        await().until(() -> done.get() == WAITERS);
    }

    @Test
    void theHolderOfALockDoesNotQueueBehindItsWaiters() {
        database.transact(() -> {
            lock();
            startWaiter("owner", "lock");
            await().until(() -> scratch.lent() == 2);

            assertThat(queue.inTransaction("owner", "lock", this::lock)).isTrue();
        });

        await().until(() -> done.get() == 1);
    }

    @Test
    void applicationsWaitWithoutAConnectionTooUnlessTheyHoldALock() {
        database.transactAsApplication(() -> {
            queue.inTransaction("owner", "lock", this::lock);
            for (int i = 0; i < WAITERS; i++) {
                start(() -> database.transactAsApplication(() -> queue.inTransaction("owner", "lock", this::lock)));
            }
            awaitQueued(WAITERS - 1);
            await().until(() -> scratch.lent() == 2);

            assertThat(queue.inTransaction("owner", "lock", this::lock)).isTrue();
        });

        await().until(() -> done.get() == WAITERS);
    }

    private void awaitQueued(int count) {
        await().until(() -> waiters.stream()
                        .filter(thread -> thread.getState() == Thread.State.TIMED_WAITING)
                        .count()
                == count);
    }

    private void startWaiter(String owner, String lock) {
        start(() -> queue.inTransaction(owner, lock, this::lock));
    }

    private void start(Runnable work) {
        Thread waiter = new Thread(() -> {
            work.run();
            done.incrementAndGet();
        });
        waiters.add(waiter);
        waiter.start();
    }

    private boolean lock() {
        return database.first("select pg_advisory_xact_lock(1)", row -> true).orElseThrow();
    }
}
