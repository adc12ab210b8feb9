package org.belfry.adapter.listener;

import jakarta.resource.ResourceException;
import jakarta.resource.spi.InvalidPropertyException;
import jakarta.resource.spi.endpoint.MessageEndpointFactory;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.belfry.BelfryException;
import org.belfry.adapter.client.BrokerConnection;
import org.belfry.adapter.client.ConsumerQueues;
import org.belfry.adapter.client.UnacknowledgedMessages;
import org.belfry.adapter.config.Backoff;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker;
import org.jspecify.annotations.Nullable;

/** The deployed MDBs. */
public final class Listeners implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Listeners.class.getName());

    /** What all listeners share. */
    record Shared(
            BrokerConnection connection,
            ConsumerQueues queues,
            Broker broker,
            UnacknowledgedMessages held,
            Backoff backoff,
            LateDeliveries late,
            Executor threads) {}

    /** A deployed MDB. Only the inbox's has {@code owners}. */
    private record Activation(Listener listener, @Nullable OwnerInboxes owners) {
        Stream<Listener> close() {
            return Stream.concat(Stream.of(listener), owners == null ? Stream.empty() : owners.close().stream());
        }
    }

    private final Shared shared;
    private final TransactionSynchronizationRegistry transactions;
    private final CommitFailures commitFailures = new CommitFailures();
    private final Map<ListenerSpec, Activation> active = Collections.synchronizedMap(new IdentityHashMap<>());

    public Listeners(
            BrokerConnection connection,
            ConsumerQueues queues,
            Broker broker,
            UnacknowledgedMessages held,
            Backoff backoff,
            TransactionSynchronizationRegistry transactions,
            Executor threads) {
        this.shared = new Shared(connection, queues, broker, held, backoff, new LateDeliveries(), threads);
        this.transactions = transactions;
        commitFailures.install();
    }

    /**
     * Starts delivering to an MDB, or fails its deployment when its port is wrong. While the broker or the service is
     * away nothing can be known to be wrong, so the MDB is deployed and waits for them.
     */
    public void activate(MessageEndpointFactory endpoints, ListenerSpec spec) throws ResourceException {
        ListenerSource source = ListenerSource.of(spec);
        boolean inbox = source.queue().equals(Addresses.INBOX);
        // However many threads one owner's inbox has busy, as many calls are left for the others.
        MdbInvoker invoker = new MdbInvoker(
                endpoints, inbox ? 2 * source.threads() : source.threads(), transactions, commitFailures);
        Listener listener = new Listener(source, invoker, shared);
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
        active.put(spec, new Activation(listener, inbox ? new OwnerInboxes(source, invoker, shared) : null));
        listener.start();
    }

    private void requirePort(ListenerSource source) throws InvalidPropertyException {
        ListenerSource.Port port = source.port();
        if (port == null || port.group() != null || shared.queues().exists(source.queue())) {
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
        stop(Stream.ofNullable(active.remove(spec)));
    }

    private static void stop(Stream<Activation> activations) {
        List<Listener> listeners = activations.flatMap(Activation::close).toList();
        listeners.forEach(Listener::stop);
        listeners.forEach(Listener::awaitEnd);
    }

    /** Starts consuming the owners' inbox queues that have received a message. */
    public void followInboxes() {
        try {
            for (Activation each : List.copyOf(active.values())) {
                if (each.owners() != null) {
                    each.owners().follow(shared.queues().busyInboxes());
                }
            }
        } catch (BelfryException e) {
            LOG.log(Level.FINE, "The owners' inboxes wait for the broker", e);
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
        List<Activation> all = List.copyOf(active.values());
        active.clear();
        stop(all.stream());
        reportLateDeliveries();
        commitFailures.close();
    }
}
