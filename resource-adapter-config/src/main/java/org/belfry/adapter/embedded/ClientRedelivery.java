package org.belfry.adapter.embedded;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.remoting.FailureListener;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.MessageReference;
import org.apache.activemq.artemis.core.server.Queue;
import org.apache.activemq.artemis.core.server.RoutingContext;
import org.apache.activemq.artemis.core.server.ServerConsumer;
import org.apache.activemq.artemis.core.server.ServerSession;
import org.apache.activemq.artemis.core.server.impl.AckReason;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerConnectionPlugin;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerConsumerPlugin;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerMessagePlugin;
import org.apache.activemq.artemis.core.transaction.Transaction;
import org.apache.activemq.artemis.core.transaction.TransactionOperationAbstract;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.belfry.adapter.client.DeliveryReports;
import org.belfry.adapter.config.Backoff;
import org.belfry.adapter.config.BrokerConfig;
import org.belfry.internal.link.Addresses;
import org.jspecify.annotations.Nullable;

/**
 * Gives the JMS, STOMP and AMQP clients of ports what MDBs have: back-off that keeps each event's order, and attempts
 * that count only for the message that failed. This plugin tells each port's {@link PortAttempts} what the broker does.
 */
final class ClientRedelivery
        implements ActiveMQServerMessagePlugin, ActiveMQServerConsumerPlugin, ActiveMQServerConnectionPlugin {
    private final ActiveMQServer server;
    private final Backoff backoff;
    private final Map<SimpleString, PortAttempts> ports = new ConcurrentHashMap<>();
    private final Map<ServerConsumer, PortClient> clients = new ConcurrentHashMap<>();

    ClientRedelivery(ActiveMQServer server, Backoff backoff) {
        this.server = server;
        this.backoff = backoff;
    }

    @Override
    public void afterCreateConsumer(ServerConsumer consumer) {
        Queue queue = consumer.getQueue();
        if (consumer.isBrowseOnly() || !Addresses.isPort(queue.getName().toString())) {
            return;
        }
        ServerSession session = server.getSessionByID(consumer.getSessionID());
        if (session == null || session.getMetaData(BrokerConfig.MDB_SESSION) == null) {
            ports.compute(
                    queue.getName(),
                    (name, known) -> known != null && known.queue.equals(queue)
                            ? known
                            : new PortAttempts(queue, backoff, server.getScheduledPool()));
            clients.put(consumer, PortClient.of(consumer));
        }
    }

    @Override
    public void afterCloseConsumer(ServerConsumer consumer, boolean failed) {
        PortAttempts port = portOf(consumer.getQueue());
        clients.remove(consumer);
        if (port != null && server.isActive()) {
            port.reviewSoon();
        }
    }

    @Override
    public boolean canAccept(ServerConsumer consumer, MessageReference reference) {
        PortAttempts port = portOf(consumer.getQueue());
        return port == null || consumer.isBrowseOnly() || port.offer(reference, clients.get(consumer));
    }

    @Override
    public void beforeDeliver(ServerConsumer consumer, MessageReference reference) {
        PortAttempts port = portOf(consumer.getQueue());
        PortClient client = clients.get(consumer);
        if (port != null && client != null) {
            port.sent(reference, client);
        }
    }

    @Override
    public void messageAcknowledged(
            @Nullable Transaction transaction,
            MessageReference reference,
            AckReason reason,
            @Nullable ServerConsumer consumer) {
        if (reason == AckReason.NORMAL && consumer != null && isClientOfPortOrTopic(consumer)) {
            DeliveryReports.acknowledged(transaction, reference);
        }
        PortAttempts port = portOf(reference.getQueue());
        if (port == null) {
            return;
        }
        long id = reference.getMessageID();
        boolean consumed = reason == AckReason.NORMAL && consumer != null;
        if (transaction == null) {
            port.removed(id, consumed);
            return;
        }
        port.acknowledgedInTransaction(id);
        transaction.addOperation(new TransactionOperationAbstract() {
            @Override
            public void afterCommit(Transaction committed) {
                port.removed(id, consumed);
            }
        });
    }

    @Override
    public void beforeMessageRoute(Message message, RoutingContext context, boolean direct, boolean rejectDuplicates) {
        if (message.getBrokerProperty(Message.HDR_ORIG_MESSAGE_ID) instanceof Long id
                && Addresses.isDeadLetters(message.getAddress())) {
            PortAttempts port =
                    ports.get(SimpleString.of(String.valueOf(message.getBrokerProperty(Message.HDR_ORIGINAL_QUEUE))));
            if (port != null) {
                port.explain(id, message);
            }
        }
    }

    /**
     * A crash and a cut connection look alike from here. The client was most likely busy with its oldest message. This
     * listener must be the first, since the others make the connection's consumers give their messages back.
     */
    @Override
    public void afterCreateConnection(RemotingConnection connection) {
        List<FailureListener> others = connection.removeFailureListeners();
        connection.addFailureListener(new FailureListener() {
            @Override
            public void connectionFailed(ActiveMQException cause, boolean failedOver) {
                disconnected(
                        connection,
                        id -> server.isActive(),
                        "The consumer's connection was lost while it had this message");
            }

            @Override
            public void connectionFailed(ActiveMQException cause, boolean failedOver, String scaleDownTarget) {
                connectionFailed(cause, failedOver);
            }
        });
        others.forEach(connection::addFailureListener);
    }

    /** A STOMP connection is about to end, after a NACK of one message or of none. */
    void stompEnds(RemotingConnection connection, LongPredicate nacked) {
        disconnected(connection, nacked, "The consumer sent a NACK");
    }

    private void disconnected(RemotingConnection connection, LongPredicate blamed, String reason) {
        Predicate<PortClient> gone = client -> client.connection().equals(connection.getID());
        List<PortClient> leaving = clients.values().stream().filter(gone).toList();
        leaving.forEach(client -> clients.remove(client.consumer())); // Later sends to them count as no attempt.
        leaving.stream()
                .flatMap(client -> Stream.ofNullable(portOf(client.consumer().getQueue())))
                .distinct()
                .forEach(port -> port.disconnected(gone, blamed, reason));
    }

    /** Forgets deleted ports, and ends the holds that have lasted long enough. Call it every second. */
    void supervise() {
        ports.values().removeIf(port -> !port.queue.equals(server.locateQueue(port.queue.getName())));
        ports.values().forEach(PortAttempts::reviewSoon);
    }

    private boolean isClientOfPortOrTopic(ServerConsumer consumer) {
        Queue queue = consumer.getQueue();
        return queue.getRoutingType() == RoutingType.MULTICAST
                ? Addresses.isTopic(queue.getAddress().toString())
                : clients.containsKey(consumer);
    }

    private @Nullable PortAttempts portOf(Queue queue) {
        PortAttempts port = ports.get(queue.getName());
        return port != null && port.queue.equals(queue) ? port : null;
    }
}
