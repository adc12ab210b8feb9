package org.belfry.service.platform.database;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import javax.sql.DataSource;

/** A real PostgreSQL with Belfry's schema, shared by all tests, with JDBC's transactions in place of a container's. */
public final class LocalDatabase extends Database {
    static final EmbeddedPostgres SERVER = start();
    private static final DataSource POSTGRES = SERVER.getPostgresDatabase();
    private static final Queue<Connection> POOL = new ConcurrentLinkedQueue<>();

    private record Transaction(Connection connection, List<Runnable> afterCommit) {}

    private final ThreadLocal<Transaction> current = new ThreadLocal<>();
    private volatile boolean reachable = true;

    public LocalDatabase() {
        dataSource = proxy(DataSource.class, (source, method, arguments) -> lend());
    }

    /** Cuts this client off from the database, or lets it back. */
    public void setReachable(boolean reachable) {
        this.reachable = reachable;
    }

    @Override
    public <T> T inTransaction(Supplier<T> work) {
        if (current.get() != null) {
            return work.get();
        }
        Transaction transaction;
        T result;
        try (Connection connection = lend()) {
            transaction = new Transaction(connection, new ArrayList<>());
            current.set(transaction);
            connection.setAutoCommit(false);
            try {
                result = work.get();
                connection.commit();
            } finally {
                current.remove();
                connection.rollback();
                connection.setAutoCommit(true);
            }
        } catch (SQLException e) {
            throw DatabaseFailure.of(e);
        }
        transaction.afterCommit().forEach(Runnable::run);
        return result;
    }

    @Override
    public void afterCommit(Runnable action) {
        current.get().afterCommit().add(action);
    }

    private Connection lend() throws SQLException {
        if (!reachable) {
            throw new SQLException("Cut off", "08006");
        }
        Transaction transaction = current.get();
        Connection pooled = transaction == null ? POOL.poll() : transaction.connection();
        Connection connection = pooled == null ? POSTGRES.getConnection() : pooled;
        return proxy(
                Connection.class,
                (lent, method, arguments) -> method.getName().equals("close")
                        ? transaction == null && POOL.add(connection)
                        : method.invoke(connection, arguments));
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(LocalDatabase.class.getClassLoader(), new Class<?>[] {type}, handler));
    }

    private static EmbeddedPostgres start() {
        try {
            EmbeddedPostgres postgres = EmbeddedPostgres.start();
            Migrations.migrate(postgres.getPostgresDatabase());
            return postgres;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
