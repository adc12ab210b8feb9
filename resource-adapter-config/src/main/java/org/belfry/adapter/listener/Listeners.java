package org.belfry.adapter.listener;

import jakarta.resource.ResourceException;
import jakarta.resource.spi.InvalidPropertyException;
import jakarta.resource.spi.endpoint.MessageEndpointFactory;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import org.belfry.BelfryException;
import org.belfry.adapter.client.BrokerConnection;
import org.belfry.adapter.client.UnacknowledgedMessages;
import org.belfry.adapter.config.Backoff;
import org.belfry.internal.link.Broker;

/** The deployed MDBs. */
public final class Listeners implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Listeners.class.getName());

    /** What all listeners share. */
    record Shared(
            BrokerConnection connection,
            Broker broker,
            UnacknowledgedMessages held,
            Backoff backoff,
            LateDeliveries late) {}

    private final Shared shared;
    private final TransactionSynchronizationRegistry transactions;
    private final CommitFailures commitFailures = new CommitFailures();
    private final Map<ListenerSpec, Listener> active = Collections.synchronizedMap(new IdentityHashMap<>());

    public Listeners(
            BrokerConnection connection,
            Broker broker,
            UnacknowledgedMessages held,
            Backoff backoff,
            TransactionSynchronizationRegistry transactions) {
        this.shared = new Shared(connection, broker, held, backoff, new LateDeliveries());
        this.transactions = transactions;
        commitFailures.install();
    }

    /**
     * Starts delivering to an MDB, or fails its deployment when its port is wrong. While the broker or the service is
     * away nothing can be known to be wrong, so the MDB is deployed and waits for them.
     */
    public void activate(MessageEndpointFactory endpoints, ListenerSpec spec) throws ResourceException {
        ListenerSource source = ListenerSource.of(spec);
        Listener listener =
                new Listener(source, new MdbInvoker(endpoints, source.threads(), transactions, commitFailures), shared);
        try {
            listener.declarePort();
            requirePort(source);
        } catch (BelfryException e) {
            if (e.getReason() != BelfryException.Reason.UNAVAILABLE) {
                throw new InvalidPropertyException("The listener port '" + spec.getListenerPort()
                        + "' cannot be declared: " + e.getMessage()
                        + ". Check the activation properties eventGroup, eventGroupSelector and owner");
            }
            LOG.info(() -> "The MDB on " + source.queue() + " starts later. " + e.getMessage());
        }
        active.put(spec, listener);
        listener.start();
    }

    private void requirePort(ListenerSource source) throws InvalidPropertyException {
        ListenerSource.Port port = source.port();
        if (port == null || port.group() != null || shared.connection().exists(source.queue())) {
            return;
        }
        throw new InvalidPropertyException("There is no listener port '" + port.name() + "' for the owner '"
                + port.owner() + "'. Create it with PUT /api/v1/subscriptions/" + port.name()
                + " {\"group\": \"all\", \"target\": {\"type\": \"listener-port\"}}, or add the activation property"
                + " eventGroup to declare it. Known ports: "
                + shared.broker().ports(port.owner()).stream()
                        .sorted()
                        .limit(20)
                        .toList());
    }

    /** Returns when the MDB's running calls have ended. What it had not begun stays in the queue. */
    public void deactivate(ListenerSpec spec) {
        Listener listener = active.remove(spec);
        if (listener != null) {
            listener.stop();
            listener.awaitEnd();
        }
    }

    /** Tells the service of messages that MDBs finished after the node had lost their ports. */
    public void reportLateDeliveries() {
        if (shared.connection().isConnected()) {
            shared.late().report();
        }
    }

    @Override
    public void close() {
        List<Listener> all = List.copyOf(active.values());
        active.clear();
        all.forEach(Listener::stop);
        all.forEach(Listener::awaitEnd);
        commitFailures.close();
    }
}
