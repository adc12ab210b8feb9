package org.belfry.cli.database;

import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.logging.LogManager;
import org.belfry.cli.config.Configuration;
import org.belfry.cli.home.Failure;
import org.belfry.cli.home.Poller;
import org.belfry.host.database.Connector;
import org.belfry.settings.DatabaseSettings;

/** Tries an external database before the server boots, where a mistake is quicker to find and simpler to explain. */
public final class ExternalDatabase {
    /** For a database that is starting together with Belfry. */
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    /** Outside the pool: the watchdog's, and those of transaction recovery. */
    private static final int OTHER_CONNECTIONS = 3;

    private static final int SMALLEST_POOL = 8;

    private final Configuration configuration;
    private final Consumer<String> warnings;
    private String problem = "";

    public ExternalDatabase(Configuration configuration, Consumer<String> warnings) {
        this.configuration = configuration;
        this.warnings = warnings;
    }

    public void requireReachable() throws IOException {
        LogManager.getLogManager().reset(); // The driver would log a malformed URL, password and all.
        if (!Poller.await(TIMEOUT, this::connects)) {
            throw failure();
        }
    }

    /** The configured size, or less if a pooler would leave some of those connections waiting for ever. */
    public int poolSize() {
        int configured = configuration.get(DatabaseSettings.POOL_SIZE);
        try {
            int capacity = connector().poolerCapacity(configured + OTHER_CONNECTIONS);
            int size = Math.min(configured, Math.max(SMALLEST_POOL, capacity - OTHER_CONNECTIONS));
            if (capacity < configured + OTHER_CONNECTIONS) {
                warnings.accept("The connection pooler serves only " + capacity + " connections at once, so this node's"
                        + " pool has " + size + ". Let it serve " + (configured + OTHER_CONNECTIONS)
                        + " for each node, or lower " + DatabaseSettings.POOL_SIZE.key() + ".");
            }
            return size;
        } catch (SQLException e) {
            problem = configuration.mask(String.valueOf(e.getMessage()));
            throw failure();
        }
    }

    private boolean connects() {
        try (Connection connection = connector().connect();
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SELECT current_setting('max_prepared_transactions')::int")) {
            row.next();
            if (row.getInt(1) == 0) {
                warnings.accept("The database has max_prepared_transactions = 0, so a transaction that spans Belfry"
                        + " and another resource will fail.");
            }
            return true;
        } catch (SQLException e) {
            problem = configuration.mask(String.valueOf(e.getMessage()));
            if (String.valueOf(e.getSQLState()).matches("08001|57P03")) { // Not listening yet, or starting up.
                return false;
            }
            throw failure();
        }
    }

    private Connector connector() throws SQLException {
        return new Connector(
                configuration.get(DatabaseSettings.URL),
                configuration.get(DatabaseSettings.USER),
                configuration.find(DatabaseSettings.PASSWORD).orElse(null));
    }

    private Failure failure() {
        return new Failure("Cannot use the database of " + DatabaseSettings.URL.key() + ": " + problem);
    }
}
