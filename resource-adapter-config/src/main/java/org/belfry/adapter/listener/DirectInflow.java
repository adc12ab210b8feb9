package org.belfry.adapter.listener;

import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.client.ClientConsumer;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.utils.SelectorTranslator;
import org.belfry.adapter.client.ConsumerQueues;
import org.jspecify.annotations.Nullable;

/** Reads the MDB's own queue. A port's first message waits until no MDB has work from an earlier {@link Distributor}. */
final class DirectInflow implements Inflow {
    private static final int WINDOW_BYTES = 256 * 1024;

    private final ListenerSource source;
    private final ConsumerQueues queues;
    private final ClientSession session;
    private final Object sessionLock;
    private final ClientConsumer consumer;
    private final Acknowledgements acknowledgements = new Acknowledgements();
    private @Nullable ClientMessage next;
    private boolean cleared;

    /** Other threads that use the session must hold {@code sessionLock}. */
    DirectInflow(ListenerSource source, ConsumerQueues queues, ClientSession session, Object sessionLock)
            throws ActiveMQException {
        this.source = source;
        this.queues = queues;
        this.session = session;
        this.sessionLock = sessionLock;
        consumer = session.createConsumer(
                source.queue(),
                SelectorTranslator.convertToActiveMQFilterString(source.filter()),
                source.readsAhead() ? WINDOW_BYTES : 0,
                -1,
                false);
    }

    @Override
    public @Nullable ClientMessage receive(long millis) throws ActiveMQException {
        ClientMessage message = next == null ? consumer.receive(millis) : next;
        ListenerSource.Port port = source.port();
        if (message != null && port != null && !cleared) {
            synchronized (sessionLock) {
                cleared = Distributor.withdrawWork(session, port);
            }
            next = cleared ? null : message;
        }
        if (message == null || next != null) {
            return null;
        }
        acknowledgements.received(message);
        return message;
    }

    @Override
    public void acknowledge(ClientMessage message) throws ActiveMQException {
        acknowledgements.done(message);
        if (!source.readsAhead()) {
            acknowledgements.send();
        }
    }

    @Override
    public boolean acknowledgeDue() throws ActiveMQException {
        if (acknowledgements.isDue()) {
            synchronized (sessionLock) {
                acknowledgements.send();
            }
        }
        return source.readsAhead() && !acknowledgements.isEmpty();
    }

    @Override
    public boolean isClosed() {
        return consumer.isClosed();
    }

    /** A stopped port hands out no more, but what it has handed out must be given back. */
    @Override
    public boolean isOutdated(boolean holdsMessages) {
        ListenerSource.Port port = source.port();
        return port != null
                && (((holdsMessages || next != null) && queues.isPaused(source.queue()))
                        || queues.sharing(port.owner(), port.name()).partitions() > 1);
    }

    /** The consumer ends with the session, which is the caller's. */
    @Override
    public void close() throws ActiveMQException {
        if (!consumer.isClosed()) {
            synchronized (sessionLock) {
                acknowledgements.send();
            }
        }
    }
}
