package org.belfry.cli.forward;

import java.io.IOException;
import java.io.PrintWriter;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Objects;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.belfry.cli.home.Failure;
import org.jspecify.annotations.Nullable;

/** Lends one connection again and again, to one thread, and makes a new one when that has broken. */
final class SingleConnectionSource implements DataSource {
    private static final int TIMEOUT_SECONDS = 30;

    /** It would log a malformed URL with its password. A logger that no one holds forgets its level. */
    private static final Logger POSTGRESQL = Logger.getLogger("org.postgresql");

    private final String url;
    private final Driver driver;
    private @Nullable Connection kept;

    SingleConnectionSource(String url, @Nullable Path driverJar) throws IOException {
        POSTGRESQL.setLevel(Level.OFF);
        ClassLoader loader = getClass().getClassLoader();
        if (driverJar != null) {
            loader =
                    new URLClassLoader(new URL[] {driverJar.toRealPath().toUri().toURL()}, loader);
        }
        this.url = url;
        this.driver = ServiceLoader.load(Driver.class, loader).stream()
                .map(ServiceLoader.Provider::get)
                .filter(candidate -> accepts(candidate, url))
                .findFirst()
                .orElseThrow(() ->
                        new Failure("No JDBC driver takes this URL. Check its form, or name a driver with --driver"));
    }

    @Override
    public Connection getConnection() throws SQLException {
        if (kept != null && !kept.isValid(TIMEOUT_SECONDS)) {
            Connection broken = kept;
            kept = null;
            broken.close();
        }
        if (kept == null) {
            kept = connect();
        }
        return withoutClose(kept);
    }

    @Override
    public Connection getConnection(String user, String password) throws SQLException {
        throw new SQLFeatureNotSupportedException();
    }

    @Override
    public @Nullable PrintWriter getLogWriter() {
        return null;
    }

    @Override
    public void setLogWriter(PrintWriter out) throws SQLException {
        throw new SQLFeatureNotSupportedException();
    }

    @Override
    public int getLoginTimeout() {
        return 0;
    }

    @Override
    public void setLoginTimeout(int seconds) throws SQLException {
        throw new SQLFeatureNotSupportedException();
    }

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        throw new SQLFeatureNotSupportedException();
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        throw new SQLFeatureNotSupportedException();
    }

    @Override
    public boolean isWrapperFor(Class<?> type) {
        return false;
    }

    private Connection connect() throws SQLException {
        try {
            Connection connection = Objects.requireNonNull(driver.connect(url, new Properties()));
            connection.setNetworkTimeout(Runnable::run, TIMEOUT_SECONDS * 1000);
            return connection;
        } catch (SQLException e) {
            // Drivers quote the URL, which may hold the password.
            throw new SQLException(String.valueOf(e.getMessage()).replace(url, "the URL"), e.getSQLState(), e);
        }
    }

    private static Connection withoutClose(Connection connection) {
        return (Connection) Proxy.newProxyInstance(
                Connection.class.getClassLoader(), new Class<?>[] {Connection.class}, (proxy, method, arguments) -> {
                    try {
                        return method.getName().equals("close") ? null : method.invoke(connection, arguments);
                    } catch (InvocationTargetException e) {
                        throw Objects.requireNonNull(e.getCause());
                    }
                });
    }

    private static boolean accepts(Driver driver, String url) {
        try {
            return driver.acceptsURL(url);
        } catch (SQLException malformed) {
            return false;
        }
    }
}
