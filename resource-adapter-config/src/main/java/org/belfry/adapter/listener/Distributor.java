package org.belfry.adapter.listener;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientConsumer;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.api.core.client.ClientProducer;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.belfry.adapter.client.CoreMessages;
import org.belfry.adapter.listener.Listeners.Shared;
import org.belfry.adapter.work.TaskGroup;
import org.belfry.internal.link.Addresses;

/**
 * Shares a port among MDBs on a broker that cannot do so in order. The port's queue stays exclusive, and the distributor
 * that has it copies the first message of each group to the work queue, for which the MDBs compete. On an MDB's receipt it
 * acknowledges the original and copies the next. So only the port's queue holds what must not be lost.
 */
final class Distributor {
    /** The property of a copy that holds the original's id. */
    static final String ORIGINAL_ID = "_belfryOriginal";

    /** The property that ties a receipt to a copy. An id would not do, since an earlier distributor had the same. */
    static final String TICKET = "_belfryTicket";

    private static final Logger LOG = Logger.getLogger(Distributor.class.getName());
    private static final int MAX_MESSAGES = 1000;
    private static final long MAX_BYTES = 3 << 20;
    private static final long POLL_MILLIS = 200;
    private static final long WITHDRAW_MILLIS = 50;

    /** How long it waits for the receipts of running calls when it stops. Those that come later mean a repeat. */
    private static final long STOP_MILLIS = 5000;

    private record Original(ClientMessage message, Object group, int size) {}

    private final ListenerSource source;
    private final ListenerSource.Port port;
    private final Shared shared;
    private final ClientSession session;
    private final TaskGroup thread;
    private final Map<Object, Queue<Original>> byGroup = new HashMap<>();
    private final Map<String, Original> byTicket = new HashMap<>();
    private int messages;
    private long bytes;
    private volatile boolean ended;

    private Distributor(ListenerSource source, ListenerSource.Port port, Shared shared) throws ActiveMQException {
        this.source = source;
        this.port = port;
        this.shared = shared;
        session = shared.connection().consumingSession().session();
        thread = new TaskGroup(source.queue(), shared.threads());
    }

    static Distributor start(ListenerSource source, ListenerSource.Port port, Shared shared) throws ActiveMQException {
        Distributor distributor = new Distributor(source, port, shared);
        try {
            distributor.thread.start(distributor::run);
        } catch (RuntimeException e) {
            distributor.session.close();
            throw e;
        }
        return distributor;
    }

    /**
     * Discards the copies that no MDB has, and says whether MDBs have none either. If they have, it first waits a moment.
     * Only the started session that has the port may call this.
     */
    static boolean withdrawWork(ClientSession session, ListenerSource.Port port) throws ActiveMQException {
        SimpleString work = SimpleString.of(Addresses.work(port.owner(), port.name()));
        if (session.queueQuery(work).getMessageCount() == 0) {
            return true;
        }
        try (ClientConsumer consumer = session.createConsumer(work)) {
            for (ClientMessage copy; (copy = consumer.receive(WITHDRAW_MILLIS)) != null; ) {
                copy.individualAcknowledge();
            }
        }
        return session.queueQuery(work).getMessageCount() == 0;
    }

    private void run() {
        try (session) {
            distribute();
        } catch (ActiveMQException | RuntimeException e) {
            LOG.log(Level.FINE, "The port's messages go back to it", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            ended = true;
            forgetAll();
        }
    }

    private void distribute() throws ActiveMQException, InterruptedException {
        DirectInflow originals = new DirectInflow(source, shared.queues(), session, new Object());
        ClientProducer work = session.createProducer(Addresses.work(port.owner(), port.name()));
        session.start();
        ClientConsumer receipts = null;
        while (!ended && !originals.isClosed()) {
            ClientMessage message = awaitRoom() ? originals.receive(POLL_MILLIS) : null;
            if (message != null) {
                if (receipts == null) { // This consumer is also what tells the MDBs to take work.
                    receipts = session.createConsumer(Addresses.receipts(port.owner(), port.name()))
                            .setMessageHandler(receipt -> onReceipt(receipt, work));
                }
                add(message, work);
            }
        }
        if (receipts != null && !originals.isClosed()) {
            finish(receipts);
        }
    }

    /** Lets running calls end, so that the next distributor does not repeat them. */
    private void finish(ClientConsumer receipts) throws ActiveMQException {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(STOP_MILLIS);
        receipts.setMessageHandler(null);
        boolean idle = false;
        while (!idle && System.nanoTime() - deadline < 0) {
            idle = withdrawWork(session, port);
            for (ClientMessage receipt; (receipt = receipts.receiveImmediate()) != null; ) {
                settle(receipt);
            }
        }
    }

    private synchronized boolean awaitRoom() throws InterruptedException {
        if (isFull()) {
            TimeUnit.MILLISECONDS.timedWait(this, POLL_MILLIS);
        }
        return !isFull();
    }

    private boolean isFull() {
        return messages >= MAX_MESSAGES || bytes >= MAX_BYTES;
    }

    private void add(ClientMessage message, ClientProducer work) throws ActiveMQException {
        int size = message.getBodyBuffer().capacity(); // This also fetches the body of a large message.
        Object group = Objects.<Object>requireNonNullElse(message.getGroupID(), message.getMessageID());
        Original original = new Original(message, group, size);
        shared.held().add(source.queue(), message.getMessageID(), () -> CoreMessages.toWaiting(message, 0));
        synchronized (this) {
            messages++;
            bytes += size;
            Queue<Original> waiting = byGroup.computeIfAbsent(group, any -> new ArrayDeque<>(2));
            waiting.add(original);
            if (waiting.size() == 1) {
                handOut(original, work);
            }
        }
    }

    private void handOut(Original original, ClientProducer work) throws ActiveMQException {
        String ticket = UUID.randomUUID().toString();
        byTicket.put(ticket, original);
        work.send(CoreMessages.transientCopy(original.message(), session)
                .putLongProperty(ORIGINAL_ID, original.message().getMessageID())
                .putStringProperty(TICKET, ticket));
    }

    private synchronized void onReceipt(ClientMessage receipt, ClientProducer work) {
        try {
            Queue<Original> rest = settle(receipt);
            if (!rest.isEmpty() && !ended) {
                handOut(rest.element(), work);
            }
        } catch (ActiveMQException | RuntimeException e) {
            LOG.log(Level.FINE, "A receipt was lost, so its message will come again", e);
            ended = true;
        }
    }

    /** Acknowledges the receipt's original, and returns what waited behind it. */
    private synchronized Queue<Original> settle(ClientMessage receipt) throws ActiveMQException {
        receipt.individualAcknowledge();
        Original original = byTicket.remove(receipt.getStringProperty(TICKET));
        if (original == null) {
            return new ArrayDeque<>();
        }
        original.message().individualAcknowledge();
        shared.held().remove(source.queue(), original.message().getMessageID());
        messages--;
        bytes -= original.size();
        notifyAll();
        Queue<Original> rest = Objects.requireNonNull(byGroup.get(original.group()));
        rest.remove();
        if (rest.isEmpty()) {
            byGroup.remove(original.group());
        }
        return rest;
    }

    private synchronized void forgetAll() {
        byGroup.values().stream()
                .flatMap(Queue::stream)
                .forEach(left ->
                        shared.held().remove(source.queue(), left.message().getMessageID()));
    }

    synchronized boolean holdsMessages() {
        return messages > 0;
    }

    boolean isEnded() {
        return ended;
    }

    /** Returns when it has let go of the port. */
    void stop() {
        ended = true;
        try {
            thread.await(2 * STOP_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
