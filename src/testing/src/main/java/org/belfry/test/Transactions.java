package org.belfry.test;

import java.util.function.Function;

/** Binds transactions to threads, as a container does. */
final class Transactions {
    @SuppressWarnings("ThreadLocalUsage") // Each Belfry has its own transactions.
    private final ThreadLocal<Transaction> current = new ThreadLocal<>();

    private final EventLocks locks = new EventLocks();
    private final Store store;

    Transactions(Store store) {
        this.store = store;
    }

    void requireNone() {
        if (current.get() != null) {
            throw new IllegalStateException("This thread has a transaction: commit it or roll it back first");
        }
    }

    void begin() {
        requireNone();
        current.set(new Transaction(store, locks));
    }

    void commit() {
        end().commit();
    }

    void rollback() {
        end().rollback();
    }

    /** Runs an application's work in a new transaction. */
    void run(Runnable work) {
        inNew(transaction -> {
            work.run();
            return transaction;
        });
    }

    /** Runs a call in the thread's transaction, or in a new one if there is none. */
    <T> T inCurrent(Function<Transaction, T> call) {
        Transaction transaction = current.get();
        return transaction == null ? inNew(call) : transaction.call(call);
    }

    /** Runs a call in a new transaction, and suspends the thread's meanwhile. */
    <T> T inNew(Function<Transaction, T> call) {
        Transaction suspended = current.get();
        Transaction transaction = new Transaction(store, locks);
        current.set(transaction);
        try {
            T result = call.apply(transaction);
            commit();
            return result;
        } finally {
            if (current.get() != null) {
                rollback();
            }
            if (suspended != null) {
                current.set(suspended);
            }
        }
    }

    private Transaction end() {
        Transaction transaction = current.get();
        if (transaction == null) {
            throw new IllegalStateException("This thread has no transaction");
        }
        current.remove();
        return transaction;
    }
}
