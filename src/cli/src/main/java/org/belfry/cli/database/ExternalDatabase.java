package org.belfry.cli.database;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.logging.LogManager;
import org.belfry.cli.config.Configuration;
import org.belfry.cli.home.Failure;
import org.belfry.cli.home.Poller;
import org.belfry.settings.DatabaseSettings;

/** Tries an external database before the server boots, where a mistake is quicker to find and simpler to explain. */
public final class ExternalDatabase {
    /** For a database that is starting together with Belfry. */
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private static final Duration LOGIN_LIMIT = Duration.ofSeconds(30);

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

    private boolean connects() {
        Properties login = new Properties();
        login.setProperty("loginTimeout", String.valueOf(LOGIN_LIMIT.toSeconds()));
        login.setProperty("user", configuration.get(DatabaseSettings.USER));
        configuration.find(DatabaseSettings.PASSWORD).ifPresent(password -> login.setProperty("password", password));
        try (Connection connection = DriverManager.getConnection(configuration.get(DatabaseSettings.URL), login);
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(
                        "SELECT current_setting('max_prepared_transactions')::int, current_setting('fsync')::bool")) {
            row.next();
            if (row.getInt(1) == 0) {
                warnings.accept("The database has max_prepared_transactions = 0, so a transaction that spans Belfry"
                        + " and another resource will fail.");
            }
            if (!row.getBoolean(2)) {
                warnings.accept("The database has fsync = off, so a power cut can lose committed events.");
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

    private Failure failure() {
        return new Failure("Cannot use the database of " + DatabaseSettings.URL.key() + ": " + problem);
    }
}
