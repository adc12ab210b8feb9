package org.belfry.service.platform.database;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;

/** Statements join the thread's transaction, which JPA shares, and commit by themselves outside one. */
@ApplicationScoped
public class Database extends Sql {
    @Resource(lookup = "jdbc/belfry")
    DataSource dataSource;

    @Resource
    TransactionSynchronizationRegistry registry;

    @Inject
    Transactions transactions;

    /** Runs in the thread's transaction, or in a new one. An exception rolls it back. */
    public <T> T inTransaction(Supplier<T> work) {
        return DatabaseFailure.unpack(() -> transactions.required(work));
    }

    /** As {@link #inTransaction}, without a result. */
    public void transact(Runnable work) {
        inTransaction(() -> {
            work.run();
            return true;
        });
    }

    /** Runs and commits apart from the thread's transaction. */
    public <T> T inNewTransaction(Supplier<T> work) {
        return DatabaseFailure.unpack(() -> transactions.requiresNew(work));
    }

    /**
     * Commits the statements given to the work's argument, and no others, at less cost than a container's transaction.
     * The thread must have none of those.
     */
    public <T> T inLocalTransaction(Function<Sql, T> work) {
        try (Connection connection = dataSource.getConnection();
                LocalTransaction transaction = new LocalTransaction(connection)) {
            T result = work.apply(transaction);
            connection.commit();
            return result;
        } catch (SQLException e) {
            throw DatabaseFailure.of(e);
        }
    }

    public boolean hasTransaction() {
        return registry.getTransactionStatus() != Status.STATUS_NO_TRANSACTION;
    }

    /** Runs a quick action, which must not use the database, if and when the thread's transaction commits; without one, now. */
    public void afterCommit(Runnable action) {
        if (!hasTransaction()) {
            action.run();
            return;
        }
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

    @Override
    protected int withConnection(Use<Connection> use) throws SQLException {
        try (Connection connection = dataSource.getConnection()) {
            return use.of(connection);
        }
    }
}
