package org.belfry.service.delivery;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.logging.Level;
import java.util.logging.Logger;

/** This node's sessions: at most one for each subscription, on a thread of its own. No wake-up is lost between two. */
final class DeliverySessions implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(DeliverySessions.class.getName());
    private static final Duration GRACE = Duration.ofSeconds(3);

    private final LongFunction<Optional<TargetConnection>> takeConnection;
    private final Consumer<TargetConnection> putBack;
    private final DeliverySession.Services services;
    private final ExecutorService threads;

    private final Set<Long> served = new HashSet<>();
    private final Set<Long> wokenBetweenSessions = new HashSet<>();
    private final Map<Long, DeliverySession> sessions = new HashMap<>();

    /** {@code takeConnection} gives nothing for a subscription that is disabled or deleted. */
    DeliverySessions(
            LongFunction<Optional<TargetConnection>> takeConnection,
            Consumer<TargetConnection> putBack,
            DeliverySession.Services services,
            ThreadFactory threads) {
        this.takeConnection = takeConnection;
        this.putBack = putBack;
        this.services = services;
        this.threads = Executors.newCachedThreadPool(threads);
    }

    synchronized void wake(long subscription) {
        DeliverySession session = sessions.get(subscription);
        if (session != null) {
            session.wake();
        } else if (!served.add(subscription)) {
            wokenBetweenSessions.add(subscription);
        } else if (!threads.isShutdown()) {
            threads.execute(() -> serve(subscription));
        }
    }

    /** The subscription has changed, so its session must start no more attempts. */
    synchronized void finishSessionOf(String owner, String name) {
        sessions.values().stream()
                .filter(session -> session.serves(owner, name))
                .forEach(DeliverySession::finish);
    }

    /** Gives the attempts under way a moment to end, and aborts the rest. */
    @Override
    public void close() {
        try {
            endSessions(DeliverySession::finish);
            endSessions(DeliverySession::abort);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void endSessions(Consumer<DeliverySession> how) throws InterruptedException {
        List<DeliverySession> running;
        synchronized (this) {
            threads.shutdown();
            running = List.copyOf(sessions.values());
        }
        running.forEach(how);
        threads.awaitTermination(GRACE.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void serve(long subscription) {
        try {
            Optional<TargetConnection> connection = takeConnection.apply(subscription);
            if (connection.isPresent()) {
                run(subscription, connection.get());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            LOG.log(Level.WARNING, "A subscription cannot be delivered to now; its deliveries stay pending", e);
        } finally {
            leave(subscription);
        }
    }

    private void run(long subscription, TargetConnection connection) throws InterruptedException {
        DeliverySession session = new DeliverySession(connection, services);
        try {
            if (enter(subscription, session)) {
                session.run();
            }
        } finally {
            putBack.accept(connection);
        }
    }

    private synchronized boolean enter(long subscription, DeliverySession session) {
        wokenBetweenSessions.remove(subscription);
        sessions.put(subscription, session);
        return !threads.isShutdown();
    }

    private synchronized void leave(long subscription) {
        DeliverySession ended = sessions.remove(subscription);
        served.remove(subscription);
        if (wokenBetweenSessions.remove(subscription) || (ended != null && ended.hasMoreWork())) {
            wake(subscription);
        }
    }
}
