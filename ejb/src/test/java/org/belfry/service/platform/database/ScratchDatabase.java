package org.belfry.service.platform.database;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;

/** A database on the one real PostgreSQL that all tests share, with a pool of connections. */
public final class ScratchDatabase {
    private static final EmbeddedPostgres SERVER = start();
    private static final AtomicInteger NAMES = new AtomicInteger();

    private final Queue<Connection> pool = new ConcurrentLinkedQueue<>();
    private final AtomicInteger lent = new AtomicInteger();
    private volatile String name;

    private ScratchDatabase(String template) {
        name = copyOf(template);
    }

    static ScratchDatabase empty() {
        return new ScratchDatabase("template1");
    }

    public static ScratchDatabase migrated() {
        ScratchDatabase database = empty();
        Migrations.migrate(database.source());
        return database;
    }

    /** Takes a backup, and returns what restores it. No connection may be in use at either time. */
    public Runnable backUp() {
        closeIdle();
        String backup = copyOf(name);
        return () -> {
            closeIdle();
            name = backup;
        };
    }

    /** How many connections are in use. */
    public int lent() {
        return lent.get();
    }

    DataSource source() {
        return SERVER.getDatabase("postgres", name);
    }

    Connection lend() throws SQLException {
        Connection pooled = pool.poll();
        Connection connection = pooled == null ? source().getConnection() : pooled;
        lent.incrementAndGet();
        return proxy(Connection.class, (proxy, method, arguments) -> {
            if (method.getName().equals("close")) {
                lent.decrementAndGet();
                return connection.isClosed() || pool.add(connection);
            }
            try {
                return method.invoke(connection, arguments);
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        });
    }

    static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(
                Proxy.newProxyInstance(ScratchDatabase.class.getClassLoader(), new Class<?>[] {type}, handler));
    }

    private void closeIdle() {
        try {
            for (Connection idle = pool.poll(); idle != null; idle = pool.poll()) {
                idle.close();
            }
        } catch (SQLException e) {
            throw DatabaseFailure.of(e);
        }
    }

    private static String copyOf(String template) {
        String copy = "scratch_" + NAMES.incrementAndGet();
        try (Connection connection = SERVER.getPostgresDatabase().getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("create database " + copy + " template " + template);
            return copy;
        } catch (SQLException e) {
            throw DatabaseFailure.of(e);
        }
    }

    private static EmbeddedPostgres start() {
        try {
            return EmbeddedPostgres.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
