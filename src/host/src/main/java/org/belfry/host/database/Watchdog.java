package org.belfry.host.database;

import java.lang.System.Logger.Level;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Closes connections that have gone silent, and spares those that are merely slow. A socket timeout cannot tell the two
 * apart, but the server can: a connection may block for as long as the server says that its process is working.
 *
 * <p>Time is counted in ticks, so a pause of this JVM is not held against the database.
 */
final class Watchdog implements AutoCloseable {
    static final Duration TICK = Duration.ofSeconds(1);

    /** Long enough for the probe to find its own connection silent, and to ask again on a new one. */
    private static final int SILENT_TICKS = 15;

    private static final System.Logger LOG = System.getLogger(Watchdog.class.getName());

    private final Connector connector;
    private final ServerProbe probe;
    private final Set<Session> sessions = ConcurrentHashMap.newKeySet();
    private final Set<Session> inTransaction = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(2, Watchdog::thread);

    /** A circuit breaker. The pool connects for one thread at a time, so each would wait out the others' timeouts. */
    private volatile boolean connectingTimesOut;

    @SuppressWarnings("FutureReturnValueIgnored") // Both tasks repeat until the watchdog is closed.
    Watchdog(Connector connector, Duration tick) {
        this.connector = connector;
        probe = new ServerProbe(connector);
        long millis = tick.toMillis();
        threads.scheduleWithFixedDelay(() -> logFailure(this::askServer), millis, millis, TimeUnit.MILLISECONDS);
        threads.scheduleWithFixedDelay(() -> logFailure(this::closeSilent), millis, millis, TimeUnit.MILLISECONDS);
    }

    /** Opens a connection, and watches it until it is closed. */
    Session open() throws SQLException {
        if (connectingTimesOut) {
            throw new SQLException("The database does not answer", "08001");
        }
        Session session = connect();
        sessions.add(session);
        return session;
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private Session connect() throws SQLException {
        long started = System.nanoTime();
        try {
            Session session = connector.openForPool();
            connectingTimesOut = false;
            return session;
        } catch (SQLException e) {
            connectingTimesOut =
                    System.nanoTime() - started >= connector.timeout().toNanos();
            throw e;
        }
    }

    private void askServer() {
        List<Session> known = List.copyOf(sessions); // Before asking, so that the answer covers them all.
        if (known.isEmpty()) {
            probe.close();
        } else {
            probe.ask().ifPresent(activity -> known.forEach(session -> judge(session, activity)));
        }
        if (connectingTimesOut) {
            try {
                connect().connection().close();
            } catch (SQLException e) {
                LOG.log(Level.DEBUG, "The database still takes no connection", e);
            }
        }
    }

    private void judge(Session session, ServerProbe.Activity activity) {
        ServerProbe.Backend backend = activity.backends().get(session.backend());
        if (!activity.readOnly() && (backend == null || session.readOnly())) {
            session.abort(); // Its process has ended, or it leads to a former primary, or it can never write.
        } else if (backend != null) {
            if (backend.working()) {
                session.socket().noteSignOfLife();
            }
            if (backend.inTransaction()) {
                inTransaction.add(session);
            } else {
                inTransaction.remove(session);
            }
        }
    }

    /** Idle connections that have been quiet for as long go too, or the pool would try them one after another. */
    private void closeSilent() {
        sessions.removeIf(Session::isClosed);
        inTransaction.retainAll(sessions);
        List<Session> silent = new ArrayList<>();
        List<Session> idle = new ArrayList<>();
        for (Session session : sessions) {
            boolean blocked = session.socket().isBlocked();
            int quiet = session.socket().tick();
            if (blocked && quiet >= SILENT_TICKS) {
                silent.add(session);
            } else if (!blocked && quiet >= SILENT_TICKS - 1 && !inTransaction.contains(session)) {
                idle.add(session);
            }
        }
        if (!silent.isEmpty()) {
            LOG.log(
                    Level.WARNING,
                    "The database is silent on " + silent.size() + " connections. Closing them, and " + idle.size()
                            + " idle ones.");
            idle.forEach(probe::abandon);
            silent.forEach(probe::abandon);
        }
    }

    private static void logFailure(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException e) {
            LOG.log(Level.WARNING, "The database watchdog failed and will go on", e);
        }
    }

    /** It must not keep the class loader of the application that happened to connect first. */
    private static Thread thread(Runnable work) {
        Thread thread = new Thread(null, work, "belfry-database-watchdog", 0, false);
        thread.setContextClassLoader(Watchdog.class.getClassLoader());
        thread.setDaemon(true);
        return thread;
    }
}
