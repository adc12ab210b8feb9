package org.belfry.adapter.client;

import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.activemq.artemis.api.core.ActiveMQBuffer;
import org.apache.activemq.artemis.api.core.ICoreMessage;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.core.message.impl.CoreMessage;
import org.apache.activemq.artemis.core.server.MessageReference;
import org.apache.activemq.artemis.core.transaction.Transaction;
import org.apache.activemq.artemis.core.transaction.TransactionOperationAbstract;
import org.belfry.internal.link.DeliveryObserver;
import org.belfry.internal.link.Link;
import org.jspecify.annotations.Nullable;

/** Tells the service's {@link DeliveryObserver} of attempts. A server that only consumes has none. */
public final class DeliveryReports {
    private static final Logger LOG = Logger.getLogger(DeliveryReports.class.getName());

    private DeliveryReports() {}

    /** An MDB has finished with a message of a port. */
    public static void consumed(String port, ClientMessage message) {
        report(observer -> {
            ActiveMQBuffer body = message.getBodyBuffer().duplicate();
            body.readerIndex(CoreMessage.BODY_OFFSET);
            observer.consumed(port, startOf(message, body));
        });
    }

    /** A client of the embedded broker has acknowledged a message. It counts when the transaction commits. */
    public static void acknowledged(@Nullable Transaction transaction, MessageReference reference) {
        report(observer -> {
            String address = reference.getQueue().getAddress().toString();
            // The body of a large message is in a file, which is not worth opening.
            String start = reference.getMessage() instanceof CoreMessage message && !message.isLargeMessage()
                    ? startOf(message, message.getReadOnlyBodyBuffer())
                    : "";
            if (transaction == null) {
                observer.consumed(address, start);
                return;
            }
            transaction.addOperation(new TransactionOperationAbstract() {
                @Override
                public void afterCommit(Transaction committed) {
                    observer.consumed(address, start);
                }
            });
        });
    }

    /** A consumer of a port has failed an attempt, which was the last if {@code dead}. */
    public static void failed(String port, boolean dead) {
        report(observer -> observer.failed(port, dead));
    }

    /** Reading a body can fail, as when it was paged to a bad disk. That must not change the delivery's result. */
    private static void report(Consumer<DeliveryObserver> call) {
        try {
            Link.observer().ifPresent(call);
        } catch (RuntimeException e) {
            LOG.log(Level.FINE, "An attempt is missing from the metrics", e);
        }
    }

    /** A text body is a byte for null or not, a length, and two bytes for each character. */
    private static String startOf(ICoreMessage message, ActiveMQBuffer body) {
        int header = Byte.BYTES + Integer.BYTES;
        if (message.getType() != Message.TEXT_TYPE || body.readableBytes() < header) {
            return "";
        }
        body.skipBytes(header);
        byte[] start = new byte
                [Character.BYTES * Math.min(body.readableBytes() / Character.BYTES, DeliveryObserver.BODY_START)];
        body.readBytes(start);
        return SimpleString.of(start).toString();
    }
}
