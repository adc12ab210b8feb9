package org.belfry.adapter.tenant;

import java.util.Base64;
import java.util.Date;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.ActiveMQIllegalStateException;
import org.apache.activemq.artemis.api.core.ICoreMessage;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.server.LargeServerMessage;
import org.apache.activemq.artemis.core.transaction.Transaction;
import org.apache.activemq.artemis.protocol.amqp.broker.AMQPLargeMessage;
import org.apache.activemq.artemis.protocol.amqp.broker.AMQPMessage;
import org.apache.activemq.artemis.protocol.amqp.broker.AMQPStandardMessage;
import org.apache.activemq.artemis.utils.UUIDGenerator;
import org.belfry.internal.link.Addresses;
import org.jspecify.annotations.Nullable;

/** Readies what a token holder sends for the inbox, which all owners share. */
record InboxAdmission(long requestSize) {
    private static final long ROOM_FOR_HEADERS = 64 * 1024;

    /**
     * The message to store: durable, whatever the client's default, and marked with its owner, whatever it claimed. An
     * AMQP message is converted first, since changes to a large one's properties would not reach its file.
     */
    Message accept(Message sent, String owner, @Nullable Transaction transaction) throws Exception {
        // Text takes two bytes a character here. This guards the heap; the inbox applies the exact limit.
        if (sent.getWholeMessageSize() > 2 * requestSize + ROOM_FOR_HEADERS) {
            discard(sent);
            ActiveMQException refusal = new ActiveMQIllegalStateException(
                    "The message is larger than belfry.limit.request-size, " + requestSize + " bytes");
            if (transaction != null) {
                transaction.markAsRollbackOnly(refusal);
            }
            throw refusal;
        }
        byte[] duplicateKey = sent.getDuplicateIDBytes();
        Message message = sent instanceof AMQPMessage amqp ? convertible(amqp).toCore() : sent.toCore();
        if (!(sent instanceof ICoreMessage)) {
            discard(sent);
        }
        message.setDurable(true).putStringProperty(Addresses.OWNER_PROPERTY, owner);
        if (message.getUserID() == null) {
            message.setUserID(UUIDGenerator.getInstance().generateUUID()); // Its JMS id, by which a repeat is known.
        }
        message.removeProperty(Message.HDR_BRIDGE_DUPLICATE_ID);
        if (duplicateKey != null) {
            message.putStringProperty(
                    Message.HDR_DUPLICATE_DETECTION_ID,
                    owner + "." + Base64.getEncoder().encodeToString(duplicateKey));
        }
        return message;
    }

    /** The conversion fails on a property that is a timestamp, as a CloudEvent's time is, or a UUID. They become text. */
    private static AMQPMessage convertible(AMQPMessage sent) {
        Map<SimpleString, String> texts = new HashMap<>();
        for (SimpleString name : sent.getPropertyNames()) {
            Object value = sent.getObjectProperty(name);
            if (value instanceof Date time) {
                texts.put(name, time.toInstant().toString());
            } else if (value instanceof UUID) {
                texts.put(name, value.toString());
            }
        }
        AMQPMessage message = sent;
        if (!texts.isEmpty() && sent instanceof AMQPLargeMessage large) {
            // Its own conversion would read the properties from its file again.
            message = new AMQPStandardMessage(
                    large.getMessageFormat(), large.getData().array(), large.getExtraProperties());
            message.setMessageID(large.getMessageID());
        }
        texts.forEach(message::putStringProperty);
        return message;
    }

    private static void discard(Message message) throws Exception {
        if (message instanceof LargeServerMessage large) {
            large.deleteFile();
        }
    }
}
