package org.belfry.test;

import static org.apache.activemq.artemis.api.core.Message.TEXT_TYPE;

import jakarta.jms.Message;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.core.client.impl.ClientMessageImpl;
import org.apache.activemq.artemis.jms.client.ActiveMQMessage;
import org.apache.activemq.artemis.utils.UUID;

/** A message in a port. Each delivery is a new, read-only text message of the class that the server's MDBs get. */
final class QueuedMessage {
    private static final int INITIAL_BUFFER_BYTES = 1024;

    private final UUID id = new UUID(
            UUID.TYPE_RANDOM_BASED,
            UUID.stringToBytes(java.util.UUID.randomUUID().toString()));
    private final long timestamp = System.currentTimeMillis();
    private final String body;
    private int deliveries;

    QueuedMessage(String body) {
        this.body = body;
    }

    String body() {
        return body;
    }

    Message nextDelivery() {
        ClientMessage core = new ClientMessageImpl(
                TEXT_TYPE, true, 0, timestamp, (byte) Message.DEFAULT_PRIORITY, INITIAL_BUFFER_BYTES);
        core.setUserID(id);
        core.setDeliveryCount(++deliveries);
        core.getBodyBuffer().writeNullableSimpleString(SimpleString.of(body));
        ActiveMQMessage message = ActiveMQMessage.createMessage(core, null);
        try {
            message.doBeforeReceive();
        } catch (ActiveMQException e) {
            throw new IllegalStateException("Artemis cannot read the message that it wrote", e);
        }
        return message;
    }
}
