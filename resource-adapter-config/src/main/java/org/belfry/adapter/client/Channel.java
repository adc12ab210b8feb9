package org.belfry.adapter.client;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.activemq.artemis.api.config.ActiveMQDefaultConfiguration;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientConsumer;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.api.core.client.ClientProducer;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.api.core.client.ClientSessionFactory;
import org.apache.activemq.artemis.api.core.management.ManagementHelper;
import org.apache.activemq.artemis.api.core.management.ResourceNames;
import org.apache.activemq.artemis.core.client.impl.ClientMessageImpl;
import org.apache.activemq.artemis.utils.CompositeAddress;
import org.belfry.adapter.config.BrokerConfig;
import org.belfry.internal.link.Broker.Outgoing;
import org.jspecify.annotations.Nullable;

/** What one thread needs to talk to the broker: a transacted session to send on, and another to manage it with. */
final class Channel {
    private static final Logger LOG = Logger.getLogger(Channel.class.getName());
    private static final SimpleString MANAGEMENT = ActiveMQDefaultConfiguration.getDefaultManagementAddress();
    private static final SimpleString REPLIES = SimpleString.of("belfry.replies");

    /** The queues that this channel has seen to exist. A broker that loses its data loses its channels too. */
    final Set<String> found = new HashSet<>();

    final ClientSession transacted;
    final ClientSession session;
    private final ClientProducer producer;
    private final Duration timeout;
    private final ClientProducer requests;
    private final ClientConsumer replies;
    private final SimpleString replyQueue = REPLIES.concat("." + UUID.randomUUID());
    private volatile @Nullable Long sendStarted;

    Channel(ClientSessionFactory sessions, BrokerConfig config) throws ActiveMQException {
        timeout = config.timeouts().call();
        transacted = sessions.createSession(config.user(), config.password(), false, false, false, false, 0);
        producer = transacted.createProducer();
        session = sessions.createSession(config.user(), config.password(), false, true, true, false, 0);
        if (!session.addressQuery(REPLIES).isExists()) {
            session.createAddress(REPLIES, RoutingType.ANYCAST, false);
        }
        session.createQueue(QueueConfiguration.of(replyQueue)
                .setAddress(REPLIES)
                .setRoutingType(RoutingType.ANYCAST)
                .setDurable(false)
                .setTemporary(true));
        requests = session.createProducer(MANAGEMENT);
        replies = session.createConsumer(replyQueue);
        session.start();
    }

    /** Call this before the first channel is made. It asks for no reply, which the broker's defaults might drop. */
    static void configureReplies(ClientSessionFactory sessions, BrokerConfig config) throws Exception {
        try (ClientSession once =
                sessions.createSession(config.user(), config.password(), false, true, true, false, 0)) {
            ClientMessage request = once.createMessage(false);
            ManagementHelper.putOperationInvocation(
                    request,
                    ResourceNames.BROKER,
                    "addAddressSettings",
                    REPLIES.toString(),
                    new AddressPolicies(config).common().toJSON());
            once.createProducer(MANAGEMENT).send(request);
        }
    }

    /** Adds a message to the transaction. */
    void send(Outgoing message) throws ActiveMQException {
        sendStarted = System.nanoTime();
        try {
            producer.send(message.address(), CoreMessages.toCore(message, transacted));
        } finally {
            sendStarted = null;
        }
    }

    /** Artemis lets a send wait for credit without limit, as when the broker's disk is nearly full. Closing fails it. */
    void abortBlockedSend() {
        Long started = sendStarted;
        if (started != null && System.nanoTime() - started > timeout.toNanos()) {
            LOG.warning(() -> "The broker has taken no message for " + timeout + ". Check the room on its disk");
            close();
        }
    }

    ClientSession.QueueQuery query(String queue) throws ActiveMQException {
        return session.queueQuery(SimpleString.of(queue));
    }

    /** Calls a method of Artemis's {@code ActiveMQServerControl}. */
    @Nullable
    Object onBroker(String operation, Object... arguments) throws ActiveMQException {
        return manage(ResourceNames.BROKER, operation, arguments);
    }

    /** Calls a method of Artemis's {@code QueueControl}. */
    @Nullable
    Object onQueue(String queue, String operation, Object... arguments) throws ActiveMQException {
        return manage(ResourceNames.QUEUE + queue, operation, arguments);
    }

    /** As {@link #onQueue}, for a method that answers a number; none counts as 0. */
    long count(String queue, String operation, Object... arguments) throws ActiveMQException {
        return onQueue(queue, operation, arguments) instanceof Number number ? number.longValue() : 0;
    }

    boolean isPaging(String address) throws ActiveMQException {
        return Boolean.TRUE.equals(manage(ResourceNames.ADDRESS + address, "isPaging", new Object[0]));
    }

    List<String> addresses() throws ActiveMQException {
        return names("getAddressNames");
    }

    /** As {@link #onBroker}, for a method that answers an array of names. */
    List<String> names(String operation) throws ActiveMQException {
        return onBroker(operation) instanceof Object[] names
                ? List.of(names).stream().map(String::valueOf).toList()
                : List.of();
    }

    private @Nullable Object manage(String resource, String operation, Object[] arguments) throws ActiveMQException {
        ClientMessage request = session.createMessage(false);
        request.putStringProperty(
                ClientMessageImpl.REPLYTO_HEADER_NAME, CompositeAddress.toFullyQualified(REPLIES, replyQueue));
        try {
            ManagementHelper.putOperationInvocation(request, resource, operation, arguments);
            requests.send(request);
            ClientMessage reply = replies.receive(timeout.toMillis());
            if (reply == null) {
                throw new ActiveMQException("no answer to " + operation + " on " + resource);
            }
            reply.acknowledge();
            Object result = ManagementHelper.getResult(reply);
            if (!ManagementHelper.hasOperationSucceeded(reply)) {
                throw new ActiveMQException(operation + " on " + resource + ": " + result);
            }
            return result;
        } catch (ActiveMQException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException(operation + " on " + resource + ": " + e, e);
        }
    }

    void close() {
        try (transacted;
                session) {
            replies.close();
            session.deleteQueue(replyQueue);
        } catch (ActiveMQException | RuntimeException e) {
            LOG.log(Level.FINE, "The broker will clean up after this channel", e);
        }
    }
}
