package org.belfry.adapter.listener;

import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.jspecify.annotations.Nullable;

/** Where an MDB's session gets its messages. Closing gives back those that were not acknowledged. */
interface Inflow extends AutoCloseable {
    /** The next message, or null if none comes in time. */
    @Nullable
    ClientMessage receive(long millis) throws ActiveMQException, InterruptedException;

    /** The message's id in the MDB's queue. */
    default long idOf(ClientMessage message) {
        return message.getMessageID();
    }

    /** The MDB's first call with a message has returned. */
    default void attempted() {}

    /** The acknowledgement may wait for {@link #acknowledgeDue} or {@link #close}. */
    void acknowledge(ClientMessage message) throws ActiveMQException;

    /** Sends the acknowledgements that have waited long enough, and says whether it must be called again soon. */
    default boolean acknowledgeDue() throws ActiveMQException {
        return false;
    }

    boolean isClosed();

    /** Whether the session must end and begin anew. This may ask the broker. */
    boolean isOutdated(boolean holdsMessages);

    @Override
    void close() throws ActiveMQException;
}
