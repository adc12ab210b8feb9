package org.belfry.host.database;

import java.lang.System.Logger.Level;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The watchdog's own connection, on which it asks the server what its processes are doing. One thread asks. */
final class ServerProbe {
    private static final System.Logger LOG = System.getLogger(ServerProbe.class.getName());

    private static final String ACTIVITY = "select " + Session.BACKEND + """
            , wait_event_type is distinct from 'Client', state is distinct from 'idle',
              current_setting('transaction_read_only')::bool
            from pg_stat_activity where datname = current_database()""";

    private static final String TERMINATE = "select pg_terminate_backend(pid) from pg_stat_activity"
            + " where backend_start is not null and " + Session.BACKEND + " = any (?)";

    private final Connector connector;
    private final Set<String> abandoned = ConcurrentHashMap.newKeySet();
    private @Nullable Session session;

    /** A server process. One that is {@code working} runs a statement or waits for a lock, and not for its client. */
    record Backend(boolean working, boolean inTransaction) {}

    /** The server that a new connection would reach, with its processes by {@link Session#backend}. */
    record Activity(boolean readOnly, Map<String, Backend> backends) {}

    ServerProbe(Connector connector) {
        this.connector = connector;
    }

    /** Empty if the server cannot be reached. */
    Optional<Activity> ask() {
        try {
            Session own = session == null ? connector.open() : session;
            session = own;
            terminateAbandoned(own);
            Activity activity = read(own);
            if (activity.readOnly()) {
                close(); // The next connection may find a new primary.
            }
            return Optional.of(activity);
        } catch (SQLException e) {
            LOG.log(Level.DEBUG, "The database did not answer the watchdog", e);
            Optional.ofNullable(session).ifPresent(this::abandon);
            session = null;
            return Optional.empty();
        }
    }

    /** Closes a connection. Its process may never hear of that and keep its locks, so it is ended at the next chance. */
    void abandon(Session lost) {
        lost.abort();
        if (lost.direct()) {
            abandoned.add(lost.backend());
        }
    }

    void close() {
        try {
            if (session != null) {
                session.connection().close();
            }
        } catch (SQLException e) {
            LOG.log(Level.DEBUG, "The watchdog's connection did not close cleanly", e);
        }
        session = null;
    }

    private void terminateAbandoned(Session own) throws SQLException {
        Set<String> backends = Set.copyOf(abandoned);
        if (backends.isEmpty()) {
            return;
        }
        try (PreparedStatement statement = own.connection().prepareStatement(TERMINATE)) {
            statement.setObject(1, backends.toArray(String[]::new));
            statement.execute();
        } catch (SQLException e) {
            if (own.isClosed()) {
                throw e;
            }
            LOG.log(Level.WARNING, "The database did not let Belfry end the processes of its lost connections", e);
        }
        abandoned.removeAll(backends);
    }

    private static Activity read(Session own) throws SQLException {
        Map<String, Backend> backends = new HashMap<>();
        boolean readOnly = false;
        try (Statement statement = own.connection().createStatement();
                ResultSet rows = statement.executeQuery(ACTIVITY)) {
            while (rows.next()) {
                backends.put(rows.getString(1), new Backend(rows.getBoolean(2), rows.getBoolean(3)));
                readOnly = rows.getBoolean(4);
            }
        }
        return new Activity(readOnly, backends);
    }
}
