package org.belfry.acceptance.shops;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.belfry.acceptance.harness.Parallel;
import org.belfry.acceptance.harness.Reply;

/** Customers who place, change and cancel the same few orders until closed. A fifth of the writes roll back. */
final class RandomOrders implements AutoCloseable {
    private static final int CUSTOMERS = 3;
    private static final int CONTENDED_ORDERS = 8;
    private static final Duration THINKING_TIME = Duration.ofMillis(40);

    private final Customer customer;
    private final List<String> ids = new CopyOnWriteArrayList<>();
    private final AtomicInteger requests = new AtomicInteger();
    private final AtomicInteger rolledBack = new AtomicInteger();
    private final CompletableFuture<Void> running;
    private volatile boolean closed;

    RandomOrders(Customer customer, long seed) {
        this.customer = customer;
        running = CompletableFuture.runAsync(
                () -> Parallel.run(CUSTOMERS, number -> run(new Random(seed * CUSTOMERS + number))),
                work -> new Thread(work).start());
    }

    int rolledBack() {
        return rolledBack.get();
    }

    @Override
    public void close() {
        closed = true;
        running.join();
    }

    private void run(Random random) {
        while (!closed) {
            LockSupport.parkNanos(THINKING_TIME.toNanos());
            try {
                if (request(random).status() == 409) {
                    rolledBack.incrementAndGet();
                }
            } catch (IllegalStateException e) {
                if (!(e.getCause()
                        instanceof IOException)) { // Otherwise the shop is down, and its tables tell the outcome.
                    throw e;
                }
            }
        }
    }

    /** Each request names a new item, so that no two changes look alike. */
    private Reply request(Random random) {
        String item = "item-" + requests.incrementAndGet();
        int quantity = random.nextInt(5) == 0 ? Customer.STOCK + 1 : 1 + random.nextInt(Customer.STOCK);
        int kind = random.nextInt(10);
        if (kind < 3 || ids.size() < CONTENDED_ORDERS) {
            Reply reply = customer.place(item, quantity);
            if (reply.status() == 200) {
                ids.add(reply.text("/id"));
            }
            return reply;
        }
        String id = ids.get(ids.size() - 1 - random.nextInt(CONTENDED_ORDERS));
        return kind == 3 ? customer.cancel(id) : customer.change(id, item, quantity);
    }
}
