package org.belfry.service.routing.relay;

import java.util.function.Predicate;
import java.util.function.Supplier;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.link.Broker;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.DatabaseFailure;
import org.belfry.service.platform.database.LockQueue;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.RelayCursor;
import org.belfry.service.routing.journal.RelayCursors;

/** Sends an owner's journal to the broker and the delivery store, under the lock on the owner's relay cursor. */
public final class Dispatcher {
    private final Database database;
    private final LockQueue lockQueue;
    private final Journal journal;
    private final RelayCursors cursors;
    private final RouteLoader routes;
    private final Supplier<Broker> broker;
    private final DeliveryStore deliveries;

    /** The supplier throws a {@code BelfryException} that is UNAVAILABLE while there is no broker. */
    public Dispatcher(
            Database database,
            LockQueue lockQueue,
            Journal journal,
            RelayCursors cursors,
            RouteLoader routes,
            Supplier<Broker> broker,
            DeliveryStore deliveries) {
        this.database = database;
        this.lockQueue = lockQueue;
        this.journal = journal;
        this.cursors = cursors;
        this.routes = routes;
        this.broker = broker;
        this.deliveries = deliveries;
    }

    /**
     * Sends one batch, and says whether more can be sent at once. Does nothing if another node holds the cursor. While the
     * broker is away it makes the deliveries, which need none, and throws when they are all made.
     */
    public boolean dispatch(String owner) {
        try {
            return withCursor(owner, this::send);
        } catch (BelfryException e) {
            boolean brokerIsAway = e.getReason() == Reason.UNAVAILABLE && !DatabaseFailure.isOutage(e);
            if (brokerIsAway && withCursor(owner, this::sendDeliveries)) {
                return true;
            }
            throw e;
        }
    }

    /** Makes the broker's ports what the owner's subscriptions say, now. The thread must have no transaction. */
    public void syncPorts(String owner) {
        Broker running = broker.get();
        lockQueue.inTransaction(owner, "relay cursor", () -> {
            RelayCursor cursor = cursors.lock(owner);
            if (routes.current(cursor).isEmpty()) {
                routes.load(running, cursor);
            }
            return true;
        });
    }

    /** As {@link #syncPorts}, but while the broker is away it is left to the relay. */
    public void syncPortsIfPossible(String owner) {
        try {
            syncPorts(owner);
        } catch (BelfryException e) {
            if (e.getReason() != Reason.UNAVAILABLE) {
                throw e;
            }
        }
    }

    /** Whether {@link #dispatch} has routes for this version of the owner's rules. */
    boolean hasRoutes(String owner, long rulesVersion) {
        return routes.isCurrent(owner, rulesVersion);
    }

    private boolean withCursor(String owner, Predicate<RelayCursor> batch) {
        return database.inLocalTransaction(
                () -> cursors.tryLock(owner).filter(batch).isPresent());
    }

    private boolean send(RelayCursor cursor) {
        Routes current = routes.current(cursor).orElse(null);
        if (current == null) {
            routes.load(broker.get(), cursor);
            return true;
        }
        return batch(cursor, current).send();
    }

    private boolean sendDeliveries(RelayCursor cursor) {
        if (cursor.enqueued() == cursor.head() && cursor.catchingUp().isEmpty()) {
            return false;
        }
        Routes deliveryRoutes = routes.ofDeliveries(cursor);
        return !deliveryRoutes.isEmpty() && batch(cursor, deliveryRoutes).sendDeliveries();
    }

    private DispatchBatch batch(RelayCursor cursor, Routes served) {
        return new DispatchBatch(
                database, journal, cursors, cursor, served, new SendBuffer(database, broker, deliveries));
    }
}
