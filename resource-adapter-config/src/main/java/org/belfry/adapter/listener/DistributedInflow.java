package org.belfry.adapter.listener;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.client.ClientConsumer;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.api.core.client.ClientProducer;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.belfry.adapter.client.ConsumerQueues;
import org.belfry.adapter.client.ConsumerQueues.Sharing;
import org.belfry.adapter.listener.Listeners.Shared;
import org.belfry.internal.link.Addresses;
import org.jspecify.annotations.Nullable;

/**
 * An MDB's part in a port with partitions on an external broker. It takes a message from the port's work queue whenever
 * it has a free thread, and its {@link Distributor} stands by to fill that queue.
 */
final class DistributedInflow implements Inflow {
    private static final long ATTACH_MILLIS = 100;

    private final ListenerSource.Port port;
    private final String queue;
    private final int partitions;
    private final ConsumerQueues queues;
    private final Semaphore freeThreads;
    private final ClientSession session;
    private final ClientProducer receipts;
    private final Distributor distributor;
    private @Nullable ClientConsumer consumer;

    DistributedInflow(ListenerSource source, ListenerSource.Port port, int partitions, Shared shared)
            throws ActiveMQException {
        this.port = port;
        this.queue = source.queue();
        this.partitions = partitions;
        queues = shared.queues();
        freeThreads = new Semaphore(source.threads());
        session = shared.connection().transactedSession();
        try {
            receipts = session.createProducer(Addresses.receipts(port.owner(), port.name()));
            session.start();
            distributor = Distributor.start(source, port, shared);
        } catch (ActiveMQException | RuntimeException e) {
            session.close();
            throw e;
        }
    }

    @Override
    public @Nullable ClientMessage receive(long millis) throws ActiveMQException, InterruptedException {
        ClientConsumer attached = consumer == null ? attach() : consumer;
        if (attached == null) {
            Thread.sleep(ATTACH_MILLIS);
            return null;
        }
        if (!freeThreads.tryAcquire(millis, TimeUnit.MILLISECONDS)) {
            return null;
        }
        ClientMessage message = attached.receive(millis);
        if (message == null) {
            freeThreads.release();
        }
        return message;
    }

    /** Work is taken only while a distributor waits for it. MDBs that attach at once count again, as they may be too many. */
    private @Nullable ClientConsumer attach() throws ActiveMQException {
        Sharing before = sharing();
        if (!before.distributed() || before.workers() >= partitions) {
            return null;
        }
        ClientConsumer attached = session.createConsumer(Addresses.work(port.owner(), port.name()), null, 0, -1, false);
        if (sharing().workers() > partitions) {
            attached.close();
        } else {
            consumer = attached;
        }
        return consumer;
    }

    @Override
    public long idOf(ClientMessage message) {
        return message.getLongProperty(Distributor.ORIGINAL_ID);
    }

    @Override
    public void attempted() {
        freeThreads.release();
    }

    /** One transaction, or a crash would lose the receipt, or repeat the message after the next of its group. */
    @Override
    public void acknowledge(ClientMessage message) throws ActiveMQException {
        message.individualAcknowledge();
        receipts.send(session.createMessage(false)
                .putStringProperty(Distributor.TICKET, message.getStringProperty(Distributor.TICKET)));
        session.commit();
    }

    @Override
    public boolean isClosed() {
        return distributor.isEnded() || session.isClosed() || (consumer != null && consumer.isClosed());
    }

    @Override
    public boolean isOutdated(boolean holdsMessages) {
        Sharing now = sharing();
        return now.partitions() != partitions
                || (consumer != null && !now.distributed())
                || ((holdsMessages || distributor.holdsMessages()) && queues.isPaused(queue));
    }

    private Sharing sharing() {
        return queues.sharing(port.owner(), port.name());
    }

    @Override
    public void close() throws ActiveMQException {
        try {
            session.close();
        } finally {
            distributor.stop();
        }
    }
}
