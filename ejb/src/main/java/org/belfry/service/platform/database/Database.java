package org.belfry.service.platform.database;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Statements join the thread's transaction, which JPA shares, and commit by themselves outside one. A thread has at most
 * one transaction, and so one connection: if threads that hold locks asked for more, they could deadlock on the pool.
 */
@ApplicationScoped
public class Database extends Sql {
    private static final Duration KEEP_ALIVE = Duration.ofSeconds(1);

    /** A transaction that Belfry has begun, and not an application. */
    private static final class OwnTransaction {
        /** Set if the container knows nothing of the transaction. */
        private final @Nullable LocalTransaction local;

        private final List<Runnable> afterCommit = new ArrayList<>();
        private long lastStatement = System.nanoTime();

        OwnTransaction(@Nullable LocalTransaction local) {
            this.local = local;
        }
    }

    @SuppressWarnings("ThreadLocalUsage") // Tests have several nodes, each with its own instance.
    private final ThreadLocal<OwnTransaction> own = new ThreadLocal<>();

    private final String node = UUID.randomUUID().toString();
    private final PoolWaits poolWaits = new PoolWaits();

    @Resource(lookup = "jdbc/belfry")
    DataSource dataSource;

    @Resource
    TransactionSynchronizationRegistry registry;

    @Inject
    Transactions transactions;

    /** Runs in the thread's transaction, or in a new one. An exception rolls it back. */
    public <T> T inTransaction(Supplier<T> work) {
        if (own.get() != null) {
            return work.get();
        }
        Supplier<T> whole = hasTransaction() ? work : () -> runAsOwn(new OwnTransaction(null), work);
        return DatabaseFailure.unpack(() -> transactions.required(whole));
    }

    /** As {@link #inTransaction}, without a result. */
    public void transact(Runnable work) {
        inTransaction(() -> {
            work.run();
            return true;
        });
    }

    /** As {@link #inTransaction}, but a new transaction is plain JDBC. That costs less, and JPA cannot join it. */
    public <T> T inLocalTransaction(Supplier<T> work) {
        if (hasTransaction()) {
            return work.get();
        }
        OwnTransaction transaction;
        T result;
        try (Connection connection = poolWaits.take(dataSource);
                LocalTransaction local = new LocalTransaction(connection)) {
            transaction = new OwnTransaction(local);
            result = runAsOwn(transaction, work);
            connection.commit();
        } catch (SQLException e) {
            throw DatabaseFailure.of(e);
        }
        transaction.afterCommit.forEach(Runnable::run);
        return result;
    }

    /** False on a standby, and where an administrator has made the database read-only. */
    public boolean isWritable() {
        return number("select current_setting('transaction_read_only')::bool::int") == 0;
    }

    public PoolWaits poolWaits() {
        return poolWaits;
    }

    public boolean hasTransaction() {
        return own.get() != null || hasContainerTransaction();
    }

    /**
     * Tells the database that this thread still works on its transaction, so that {@link StalledTransactions} does not
     * end it. Throws if it has been ended, so this also confirms that its locks are still held. It is cheap enough
     * for any loop.
     */
    public void keepAlive() {
        OwnTransaction transaction = own.get();
        if (transaction != null && System.nanoTime() - transaction.lastStatement > KEEP_ALIVE.toNanos()) {
            number("select 1");
        }
    }

    /** Runs a quick action, which must not use the database, if and when the thread's transaction commits; without one, now. */
    public void afterCommit(Runnable action) {
        OwnTransaction transaction = own.get();
        if (transaction != null && transaction.local != null) {
            transaction.afterCommit.add(action);
        } else if (!hasContainerTransaction()) {
            action.run();
        } else {
            registry.registerInterposedSynchronization(new Synchronization() {
                @Override
                public void beforeCompletion() {}

                @Override
                public void afterCompletion(int status) {
                    if (status == Status.STATUS_COMMITTED) {
                        action.run();
                    }
                }
            });
        }
    }

    /** Whether the thread's transaction may hold one of Belfry's locks. */
    boolean mayHoldLocks() {
        return own.get() != null || (hasContainerTransaction() && registry.getResource(node) != null);
    }

    /** Precedes the first lock. Returns the label that an application's transaction needs for {@link StalledTransactions}. */
    @Nullable
    String beginLocking() {
        if (!hasContainerTransaction()) {
            return null;
        }
        registry.putResource(node, true);
        return StalledTransactions.applicationLabel(this);
    }

    /** Tells this node's transactions from those of others. */
    String node() {
        return node;
    }

    boolean hasContainerTransaction() {
        return registry.getTransactionStatus() != Status.STATUS_NO_TRANSACTION;
    }

    @Override
    protected int withConnection(Use<Connection> use) throws SQLException {
        OwnTransaction transaction = own.get();
        if (transaction == null) {
            return withPooledConnection(use);
        }
        // Taken before the call: a pause during the call must not look like recent contact.
        transaction.lastStatement = System.nanoTime();
        return transaction.local == null ? withPooledConnection(use) : transaction.local.withConnection(use);
    }

    private int withPooledConnection(Use<Connection> use) throws SQLException {
        try (Connection connection = poolWaits.take(dataSource)) {
            return use.of(connection);
        }
    }

    private <T> T runAsOwn(OwnTransaction transaction, Supplier<T> work) {
        own.set(transaction);
        try {
            StalledTransactions.labelOwn(this);
            return work.get();
        } finally {
            own.remove();
        }
    }
}
