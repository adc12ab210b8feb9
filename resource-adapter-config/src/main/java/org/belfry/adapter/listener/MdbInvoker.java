package org.belfry.adapter.listener;

import jakarta.jms.MessageListener;
import jakarta.resource.ResourceException;
import jakarta.resource.spi.endpoint.MessageEndpoint;
import jakarta.resource.spi.endpoint.MessageEndpointFactory;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.lang.reflect.Method;
import java.util.function.Function;
import java.util.function.Supplier;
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

    /** How a call ended. {@code NOT_DELIVERED} is no attempt, and {@code CRASHED} uses up all attempts. */
    enum Outcome {
        TAKEN,
        FAILED,
        CRASHED,
        NOT_DELIVERED
    }

    record Result(Outcome outcome, String reason) {
        static final Result TAKEN = new Result(Outcome.TAKEN, "");
        static final Result NOT_DELIVERED = new Result(Outcome.NOT_DELIVERED, "");
    }

    private final EndpointPool endpoints;
    private final TransactionSynchronizationRegistry transactions;
    private final CommitFailures commitFailures;
    private final boolean transacted;

    MdbInvoker(
            MessageEndpointFactory factory,
            int maxCalls,
            TransactionSynchronizationRegistry transactions,
            CommitFailures commitFailures)
            throws ResourceException {
        this.endpoints = new EndpointPool(factory, maxCalls);
        this.transactions = transactions;
        this.commitFailures = commitFailures;
        try {
            this.transacted = factory.isDeliveryTransacted(ON_MESSAGE);
        } catch (NoSuchMethodException e) {
            throw new ResourceException("The MDB must implement jakarta.jms.MessageListener", e);
        }
    }

    /**
     * Fences twice: the MDB is not called, and its transaction does not commit, unless the message is still this node's.
     * The guard surrounds the call, but not the wait for an endpoint.
     */
    Result deliver(ClientMessage message, Ownership ownership, Function<Supplier<Result>, Result> guard) {
        MessageEndpoint endpoint = endpoints.take(ownership::isActive);
        if (endpoint == null) {
            return Result.NOT_DELIVERED;
        }
        Result result = guard.apply(() -> ownership.confirm() && ownership.isActive()
                ? invoke(endpoint, message, ownership)
                : Result.NOT_DELIVERED);
        if (result.reason().isEmpty()) {
            endpoints.giveBack(endpoint);
        } else {
            endpoints.discard(endpoint);
        }
        return result;
    }

    private Result invoke(MessageEndpoint endpoint, ClientMessage message, Ownership ownership) {
        boolean begun = false;
        try {
            endpoint.beforeDelivery(ON_MESSAGE);
            begun = true;
            return call(endpoint, message, new Completion(ownership));
        } catch (Exception | Error e) { // An MDB's Error must not end its thread either.
            return new Result(
                    begun ? Outcome.FAILED : Outcome.NOT_DELIVERED, rootOf(e).toString());
        }
    }

    private Result call(MessageEndpoint endpoint, ClientMessage message, Completion completion)
            throws ResourceException, ActiveMQException {
        Throwable commitFailure;
        try {
            ActiveMQMessage jms = ActiveMQMessage.createMessage(message, null);
            jms.doBeforeReceive();
            if (transacted) {
                transactions.registerInterposedSynchronization(completion);
            }
            ((MessageListener) endpoint).onMessage(jms);
        } catch (RuntimeException e) {
            // The container commits after an application exception, though the message will come again.
            if (transacted && transactions.getTransactionStatus() == Status.STATUS_ACTIVE) {
                transactions.setRollbackOnly();
            }
            throw e;
        } finally {
            commitFailure = commitFailures.afterDelivery(endpoint);
        }
        if (!transacted || completion.committed) {
            return Result.TAKEN;
        }
        if (completion.fenced) {
            return Result.NOT_DELIVERED;
        }
        return new Result(
                Outcome.FAILED,
                commitFailure == null
                        ? "Its transaction was rolled back"
                        : "Its transaction did not commit: " + rootOf(commitFailure));
    }

    private static Throwable rootOf(Throwable failure) {
        Throwable root = failure;
        for (int depth = 0; depth < 20 && root.getCause() != null; depth++) {
            root = root.getCause();
        }
        return root;
    }

    void release() {
        endpoints.close();
    }

    private final class Completion implements Synchronization {
        private final Ownership ownership;
        private volatile boolean committed;
        private volatile boolean fenced;

        Completion(Ownership ownership) {
            this.ownership = ownership;
        }

        @Override
        public void beforeCompletion() {
            if (!ownership.confirm()) {
                fenced = true;
                transactions.setRollbackOnly();
            }
        }

        @Override
        public void afterCompletion(int status) {
            committed = status == Status.STATUS_COMMITTED;
        }
    }
}
