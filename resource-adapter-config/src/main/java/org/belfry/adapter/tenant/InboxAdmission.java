package org.belfry.adapter.tenant;

import java.util.Base64;
import java.util.Date;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.ActiveMQIllegalStateException;
import org.apache.activemq.artemis.api.core.ICoreMessage;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.server.LargeServerMessage;
import org.apache.activemq.artemis.core.transaction.Transaction;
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
        Message message = sent.toCore();
        if (!(sent instanceof ICoreMessage)) {
            keepTimestamps(sent, message);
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

    /** The conversion makes a bare number of an AMQP timestamp, which a CloudEvent's attribute may be. */
    private static void keepTimestamps(Message sent, Message converted) {
        for (SimpleString name : sent.getPropertyNames()) {
            if (sent.getObjectProperty(name) instanceof Date time) {
                converted.putStringProperty(name, time.toInstant().toString());
            }
        }
    }

    private static void discard(Message message) throws Exception {
        if (message instanceof LargeServerMessage large) {
            large.deleteFile();
        }
    }
}
