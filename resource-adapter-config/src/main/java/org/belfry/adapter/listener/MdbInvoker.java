package org.belfry.adapter.listener;

import jakarta.jms.MessageListener;
import jakarta.resource.ResourceException;
import jakarta.resource.spi.endpoint.MessageEndpoint;
import jakarta.resource.spi.endpoint.MessageEndpointFactory;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.lang.reflect.Method;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.jms.client.ActiveMQMessage;
import org.apache.activemq.artemis.ra.inflow.ActiveMQActivation;

/**
 * Calls an MDB through its container.
 *
 * <p>The broker takes no part in the MDB's transaction: a message is acknowledged after the commit. That is several times
 * faster than XA, and a crash leaves no message in doubt for later ones to overtake. The price is a repeat after a crash
 * between commit and acknowledgement.
 */
final class MdbInvoker {
    private static final Method ON_MESSAGE = ActiveMQActivation.ONMESSAGE;

    private final MessageEndpointFactory factory;
    private final TransactionSynchronizationRegistry transactions;
    private final boolean transacted;
    private final Deque<MessageEndpoint> idle = new ConcurrentLinkedDeque<>();

    MdbInvoker(MessageEndpointFactory factory, TransactionSynchronizationRegistry transactions)
            throws ResourceException {
        this.factory = factory;
        this.transactions = transactions;
        try {
            this.transacted = factory.isDeliveryTransacted(ON_MESSAGE);
        } catch (NoSuchMethodException e) {
            throw new ResourceException("The MDB must implement jakarta.jms.MessageListener", e);
        }
    }

    /** Answers why the MDB did not take the message, or nothing when it did. */
    Optional<String> deliver(ClientMessage message) {
        MessageEndpoint endpoint = idle.pollFirst();
        try {
            if (endpoint == null) {
                endpoint = factory.createEndpoint(null);
            }
            boolean taken = call(endpoint, message);
            idle.addFirst(endpoint);
            return taken ? Optional.empty() : Optional.of("Its transaction was rolled back");
        } catch (Exception | Error e) { // An MDB's Error must not end its group either.
            if (endpoint != null) {
                endpoint.release();
            }
            return Optional.of(rootOf(e).toString());
        }
    }

    private boolean call(MessageEndpoint endpoint, ClientMessage message)
            throws ResourceException, NoSuchMethodException, ActiveMQException {
        ActiveMQMessage jms = ActiveMQMessage.createMessage(message, null);
        jms.doBeforeReceive();
        Outcome outcome = new Outcome();
        endpoint.beforeDelivery(ON_MESSAGE);
        try {
            if (transacted) {
                transactions.registerInterposedSynchronization(outcome);
            }
            ((MessageListener) endpoint).onMessage(jms);
        } catch (RuntimeException e) {
            // The container commits after an application exception, though the message will come again.
            if (transacted && transactions.getTransactionStatus() == Status.STATUS_ACTIVE) {
                transactions.setRollbackOnly();
            }
            throw e;
        } finally {
            endpoint.afterDelivery();
        }
        return !transacted || outcome.committed;
    }

    private static Throwable rootOf(Throwable failure) {
        Throwable root = failure;
        for (int depth = 0; depth < 20 && root.getCause() != null; depth++) {
            root = root.getCause();
        }
        return root;
    }

    void release() {
        idle.forEach(MessageEndpoint::release);
        idle.clear();
    }

    private static final class Outcome implements Synchronization {
        private volatile boolean committed;

        @Override
        public void beforeCompletion() {}

        @Override
        public void afterCompletion(int status) {
            committed = status == Status.STATUS_COMMITTED;
        }
    }
}
