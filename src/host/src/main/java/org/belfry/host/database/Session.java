package org.belfry.host.database;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.sql.SQLException;
import org.postgresql.core.BaseConnection;

/**
 * A physical connection.
 *
 * @param backend names its process at the server, as {@link #BACKEND} does
 * @param direct no pooler is in between, so the process serves no one else after this connection
 * @param readOnly as it was when it opened
 */
record Session(BaseConnection connection, WatchedSocket socket, String backend, boolean direct, boolean readOnly) {
    /** For a row of {@code pg_stat_activity}. A process id alone comes again, and on other servers too. */
    static final String BACKEND = "concat(pid, '/', extract(epoch from backend_start))";

    boolean isClosed() {
        return connection.getQueryExecutor().isClosed();
    }

    /** Closes it at once, which fails a thread that is blocked on it. The pool then discards it. */
    void abort() {
        try {
            socket.close(); // First, as closing the TLS socket above it would wait for a blocked writer.
            connection.abort(Runnable::run);
        } catch (IOException | SQLException e) {
            System.getLogger(Session.class.getName()).log(Level.DEBUG, "A connection did not close cleanly", e);
        }
    }
}
