package org.belfry.service.platform.database;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.transaction.TransactionSynchronizationRegistry;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import javax.sql.DataSource;

/**
 * One node's access to a real PostgreSQL with Belfry's schema, with JDBC's transactions in place of a container's. It
 * fails any thread that asks for a second connection in a transaction.
 */
public final class LocalDatabase extends Database {
    private static final ScratchDatabase SHARED = ScratchDatabase.migrated();

    private final ThreadLocal<Application> application = new ThreadLocal<>();
    private final ScratchDatabase scratch;
    private final AtomicInteger statements = new AtomicInteger();
    private volatile boolean reachable = true;

    /** An application's transaction. Like a container's, it takes its connection when it first needs one. */
    private static final class Application {
        private final Map<Object, Object> resources = new HashMap<>();
        private Connection connection;
    }

    /** On the database that tests share. */
    public LocalDatabase() {
        this(SHARED);
    }

    public LocalDatabase(ScratchDatabase scratch) {
        this.scratch = scratch;
        registry = ScratchDatabase.proxy(
                TransactionSynchronizationRegistry.class, (self, method, arguments) -> switch (method.getName()) {
                    case "getResource" -> application.get().resources.get(arguments[0]);
                    case "putResource" -> application.get().resources.put(arguments[0], arguments[1]);
                    default -> null;
                });
        dataSource = ScratchDatabase.proxy(DataSource.class, (source, method, arguments) -> {
            assertThat(hasTransaction()).as("A second connection is asked for").isFalse();
            requireReachable();
            return scratch.lend();
        });
    }

    /** Runs work in a transaction that is an application's, and not Belfry's own. */
    public void transactAsApplication(Runnable work) {
        Application transaction = new Application();
        application.set(transaction);
        try {
            work.run();
            try (Connection connection = transaction.connection) {
                connection.setAutoCommit(true);
            }
        } catch (SQLException e) {
            throw DatabaseFailure.of(e);
        } finally {
            application.remove();
        }
    }

    /** How many statements this client sends while the work runs. Each is a round trip. */
    public int statementsOf(Runnable work) {
        int before = statements.get();
        work.run();
        return statements.get() - before;
    }

    /** Cuts this client off from the database, or lets it back. */
    public void setReachable(boolean reachable) {
        this.reachable = reachable;
    }

    /** Does what any node does after 18 s of another's silence, without the wait. Says how many it ended. */
    public long endStalledTransactions() {
        return StalledTransactions.end(this, Duration.ZERO);
    }

    @Override
    public <T> T inTransaction(Supplier<T> work) {
        return inLocalTransaction(work);
    }

    @Override
    boolean hasContainerTransaction() {
        return application.get() != null;
    }

    @Override
    protected int withConnection(Use<Connection> use) throws SQLException {
        requireReachable();
        statements.incrementAndGet();
        Application transaction = application.get();
        if (transaction == null) {
            return super.withConnection(use);
        }
        if (transaction.connection == null) {
            transaction.connection = scratch.lend();
            transaction.connection.setAutoCommit(false);
        }
        return use.of(transaction.connection);
    }

    private void requireReachable() throws SQLException {
        if (!reachable) {
            throw new SQLException("Cut off", "08006");
        }
    }
}
