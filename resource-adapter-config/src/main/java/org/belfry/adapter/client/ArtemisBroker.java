package org.belfry.adapter.client;

import jakarta.jms.Destination;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientConsumer;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.api.core.client.ClientSession.QueueQuery;
import org.apache.activemq.artemis.jms.client.ActiveMQDestination;
import org.belfry.adapter.config.BrokerConfig;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker;
import org.belfry.internal.link.Broker.Outgoing;
import org.belfry.internal.link.Broker.PortState;
import org.belfry.internal.link.Broker.Waiting;
import org.belfry.internal.link.Link;

/** {@link Broker} on Artemis. */
public final class ArtemisBroker implements Broker {
    /** Up to this many topics are asked about one by one; for more, listing the addresses first is cheaper. */
    private static final int FEW_TOPICS = 16;

    /** How long to wait for a dead letter that the broker has counted. Another consumer may have taken it. */
    private static final long RECEIVE_MILLIS = 2000;

    private final BrokerConnection connection;
    private final UnacknowledgedMessages held;
    private final Queues queues;
    private final BatchSender batches;
    private final PortCapacity capacity;
    private final ObjIntConsumer<String> partitioner;

    /** The partitioner tells an embedded broker how many partitions a queue has. */
    public ArtemisBroker(
            BrokerConfig config,
            BrokerConnection connection,
            UnacknowledgedMessages held,
            ObjIntConsumer<String> partitioner) {
        this.partitioner = partitioner;
        this.connection = connection;
        this.held = held;
        this.queues = new Queues(config);
        this.batches = new BatchSender(queues);
        this.capacity = new PortCapacity(connection, config.limits().queueSize());
    }

    @Override
    public void send(List<Outgoing> messages, Runnable beforeEach) {
        if (!messages.isEmpty()) {
            capacity.recordSent(messages); // First, since a send that fails may have got through.
            connection.run(channel -> batches.send(channel, messages, beforeEach));
        }
    }

    @Override
    public Set<String> subscribed(Set<String> topics) {
        return connection.call(channel -> {
            Set<String> found = new HashSet<>();
            for (String topic : topics.size() <= FEW_TOPICS ? topics : channel.addresses()) {
                if (topics.contains(topic)
                        && !channel.session
                                .addressQuery(SimpleString.of(topic))
                                .getQueueNames()
                                .isEmpty()) {
                    found.add(topic);
                }
            }
            return found;
        });
    }

    @Override
    public Map<String, Long> topicBacklogs() {
        return connection.call(channel -> {
            Map<String, Long> backlogs = new HashMap<>();
            for (String address : channel.addresses()) {
                if (Addresses.isTopic(address)) {
                    for (SimpleString queue : channel.session
                            .addressQuery(SimpleString.of(address))
                            .getQueueNames()) {
                        backlogs.merge(address, channel.query(queue.toString()).getMessageCount(), Math::max);
                    }
                }
            }
            return backlogs;
        });
    }

    @Override
    public long room(String queue) {
        return capacity.room(queue);
    }

    @Override
    public void openPort(String owner, String port, boolean started, int partitions) {
        partitioner.accept(Addresses.port(owner, port), partitions);
        connection.run(channel -> queues.open(channel, owner, port, started, partitions));
    }

    @Override
    public void openInboxes(Collection<String> owners) {
        connection.run(channel -> queues.openInboxes(channel, owners));
    }

    @Override
    public void deletePort(String owner, String port) {
        connection.run(channel -> queues.delete(channel, owner, port));
        partitioner.accept(Addresses.port(owner, port), 1);
        capacity.forget(Addresses.port(owner, port));
    }

    @Override
    public Set<String> ports(String owner) {
        String prefix = Addresses.port(owner, "");
        return connection.call(Channel::addresses).stream()
                .filter(address -> address.startsWith(prefix))
                .map(address -> address.substring(prefix.length()))
                .collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public PortState portState(String owner, String port) {
        String queue = Addresses.port(owner, port);
        return connection.call(channel -> {
            QueueQuery state = channel.query(queue);
            if (!state.isExists()) {
                return new PortState(0, 0, 0, 0, null);
            }
            Instant oldest = state.getMessageCount() == 0
                    ? null
                    : browse(channel, queue, 0, 1).stream()
                            .map(Waiting::sent)
                            .findFirst()
                            .orElse(null);
            return new PortState(
                    state.getMessageCount(),
                    channel.query(Addresses.deadLetters(owner, port)).getMessageCount(),
                    channel.count(queue, "getMessagesAcknowledged"),
                    state.getConsumerCount(),
                    oldest);
        });
    }

    @Override
    public List<Waiting> browse(String queue, long after, int limit) {
        return connection.call(
                channel -> channel.query(queue).isExists() ? browse(channel, queue, after, limit) : List.of());
    }

    private List<Waiting> browse(Channel channel, String queue, long after, int limit) throws ActiveMQException {
        Map<Long, Waiting> found = new TreeMap<>();
        // Without a window: with one, a broker that waits for the window to open would answer that there is no more.
        try (ClientConsumer browser = channel.session.createConsumer(queue, null, 0, -1, true)) {
            ClientMessage next;
            while (found.size() < limit && (next = browser.receiveImmediate()) != null) {
                if (next.getMessageID() > after) {
                    found.put(next.getMessageID(), CoreMessages.toWaiting(next, next.getDeliveryCount()));
                }
            }
        }
        held.first(queue, after, limit).forEach(message -> found.put(message.id(), message));
        return found.values().stream().limit(limit).toList();
    }

    @Override
    public Optional<Waiting> find(String queue, Predicate<String> body) {
        return connection
                .call(channel -> first(
                                channel,
                                queue,
                                message -> body.test(
                                        CoreMessages.toWaiting(message, 0).body()))
                        .map(message -> CoreMessages.toWaiting(message, message.getDeliveryCount())))
                .or(() -> held.first(queue, 0, Integer.MAX_VALUE)
                        .filter(message -> body.test(message.body()))
                        .findFirst());
    }

    @Override
    public boolean replace(String queue, long id, List<Outgoing> instead) {
        return connection.call(channel -> {
            ClientMessage old = first(channel, queue, message -> message.getMessageID() == id)
                    .orElse(null);
            if (old == null) {
                return false;
            }
            String group = Objects.toString(old.getGroupID(), "");
            for (Outgoing one : instead) {
                channel.send(new Outgoing(one.address(), one.body(), null, group, one.properties()));
            }
            channel.transacted.commit();
            return Boolean.TRUE.equals(channel.onQueue(queue, "removeMessage", id));
        });
    }

    private static Optional<ClientMessage> first(Channel channel, String queue, Predicate<ClientMessage> wanted)
            throws ActiveMQException {
        if (!channel.query(queue).isExists()) {
            return Optional.empty();
        }
        try (ClientConsumer browser = channel.session.createConsumer(queue, null, 0, -1, true)) {
            ClientMessage next = browser.receiveImmediate();
            while (next != null && !wanted.test(next)) {
                next = browser.receiveImmediate();
            }
            return Optional.ofNullable(next);
        }
    }

    @Override
    public long depth(String queue) {
        return connection.call(channel -> channel.query(queue).getMessageCount());
    }

    @Override
    public Map<String, String> watermarks() {
        return browse(Addresses.WATERMARKS, 0, Integer.MAX_VALUE).stream()
                .collect(Collectors.toMap(
                        message -> message.properties().get(Addresses.OWNER_PROPERTY),
                        Waiting::body,
                        (older, newer) -> newer));
    }

    @Override
    public void saveWatermarks(Map<String, String> byOwner) {
        send(byOwner.entrySet().stream()
                .map(mark -> new Outgoing(
                        Addresses.WATERMARKS,
                        mark.getValue(),
                        null,
                        "",
                        Map.of(Addresses.OWNER_PROPERTY, mark.getKey())))
                .toList());
    }

    @Override
    public int retryDeadLetters(String owner, String port, int limit, Function<String, Optional<String>> retried) {
        String dead = Addresses.deadLetters(owner, port);
        String queue = Addresses.port(owner, port);
        return connection.call(channel -> {
            long count = Math.min(channel.query(dead).getMessageCount(), limit);
            if (count == 0 || !channel.query(queue).isExists()) {
                return 0;
            }
            int taken = 0;
            try (ClientConsumer consumer = channel.transacted.createConsumer(dead, null, 0, -1, false)) {
                channel.transacted.start();
                ClientMessage letter;
                while (taken < count && (letter = consumer.receive(RECEIVE_MILLIS)) != null) {
                    String body = retried.apply(
                                    CoreMessages.toWaiting(letter, 0).body())
                            .orElse(null);
                    if (body != null) {
                        channel.send(
                                new Outgoing(queue, body, null, Objects.toString(letter.getGroupID(), ""), Map.of()));
                    }
                    letter.individualAcknowledge();
                    taken++;
                }
                channel.transacted.commit();
            }
            return taken;
        });
    }

    /**
     * A ping waits beside the port, in a queue of one that only MDBs read. Other clients cannot be handed a ping without
     * seeing it, so for them being attached is the answer.
     */
    @Override
    public void ping(String owner, String port) {
        String pings = Addresses.pings(owner, port);
        boolean plainConsumer = connection.call(channel -> {
            queues.adaptToConsumers(channel, owner, port);
            QueueQuery waiting = channel.query(pings);
            if (waiting.isExists() && waiting.getMessageCount() == 0) {
                batches.send(channel, List.of(new Outgoing(pings, "", null, "", Map.of())), () -> {});
            }
            return waiting.getConsumerCount() == 0
                    && channel.query(Addresses.port(owner, port)).getConsumerCount() > 0;
        });
        if (plainConsumer) {
            Link.service().ifPresent(service -> service.pingReceived(owner, port));
        }
    }

    @Override
    public Destination destination(String address) {
        return Addresses.isTopic(address)
                ? ActiveMQDestination.createTopic(address)
                : ActiveMQDestination.createQueue(address);
    }

    @Override
    public boolean isConnected() {
        return connection.isConnected();
    }
}
