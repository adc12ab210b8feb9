package org.belfry.adapter.client;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.activemq.artemis.api.core.ActiveMQBuffer;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.core.message.impl.CoreMessage;
import org.apache.activemq.artemis.utils.UUIDGenerator;
import org.belfry.internal.link.Broker.Outgoing;
import org.belfry.internal.link.Broker.Waiting;

/** Translates between Belfry's messages and Artemis's, which JMS clients see as TextMessages. */
public final class CoreMessages {
    private CoreMessages() {}

    static ClientMessage toCore(Outgoing outgoing, ClientSession session) {
        ClientMessage message = session.createMessage(Message.TEXT_TYPE, true);
        message.setUserID(UUIDGenerator.getInstance().generateUUID());
        outgoing.properties().forEach(message::putStringProperty);
        if (!outgoing.group().isEmpty()) {
            message.setGroupID(outgoing.group());
        }
        if (outgoing.duplicateKey() != null) {
            message.putStringProperty(Message.HDR_DUPLICATE_DETECTION_ID, outgoing.duplicateKey());
        }
        message.getBodyBuffer().writeNullableSimpleString(SimpleString.of(outgoing.body()));
        return message;
    }

    /** A copy of a received text message that the broker need not store. */
    public static ClientMessage transientCopy(ClientMessage message, ClientSession session) {
        Waiting read = toWaiting(message, 0);
        String group = Objects.toString(message.getGroupID(), "");
        ClientMessage copy =
                toCore(new Outgoing(message.getAddress(), read.body(), null, group, read.properties()), session);
        copy.setDurable(false).setTimestamp(message.getTimestamp());
        if (message.getUserID() != null) {
            copy.setUserID(message.getUserID());
        }
        return copy;
    }

    /** Reads a received message without disturbing another thread that reads it too. */
    public static Waiting toWaiting(ClientMessage message, int attempts) {
        Map<String, String> properties = new HashMap<>();
        for (SimpleString name : message.getPropertyNames()) {
            if (!name.toString().startsWith("_")) { // Those are Artemis's own.
                properties.put(name.toString(), String.valueOf(message.getObjectProperty(name)));
            }
        }
        return new Waiting(
                message.getMessageID(),
                text(message),
                Instant.ofEpochMilli(message.getTimestamp()),
                attempts,
                Map.copyOf(properties));
    }

    private static String text(ClientMessage message) {
        ActiveMQBuffer body = message.getBodyBuffer().duplicate();
        body.readerIndex(CoreMessage.BODY_OFFSET);
        if (message.getType() == Message.TEXT_TYPE) {
            SimpleString text = body.readable() ? body.readNullableSimpleString() : null;
            return text == null ? "" : text.toString();
        }
        byte[] bytes = new byte[body.readableBytes()];
        body.readBytes(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }
}
