package org.belfry.service.routing.relay;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.link.Broker;
import org.belfry.internal.link.Link;
import org.belfry.service.platform.database.Database;

/** Brings the broker up to date with an owner's journal and subscriptions, under the lock on the owner's relay cursor. */
@ApplicationScoped
public class Dispatcher {
    @Inject
    Database database;

    @Inject
    RouteLoader loader;

    /** Sends one batch, and says whether more can be sent at once. Does nothing if another node is at it. */
    boolean dispatch(String owner) {
        Broker broker = broker();
        return database.inLocalTransaction(sql -> RelayCursor.take(sql, owner)
                .map(relayCursor -> new DispatchBatch(
                                sql, relayCursor, loader.current(broker, relayCursor), new SendBuffer(broker))
                        .send())
                .orElse(false));
    }

    /** Makes the broker's ports what the owner's subscriptions say, now. */
    public void syncPorts(String owner) {
        Broker broker = broker();
        database.inNewTransaction(() -> loader.current(broker, RelayCursor.await(database, owner)));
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

    private static Broker broker() {
        return Link.broker()
                .orElseThrow(() -> new BelfryException(Reason.UNAVAILABLE, "Belfry's resource adapter is not running"));
    }
}
