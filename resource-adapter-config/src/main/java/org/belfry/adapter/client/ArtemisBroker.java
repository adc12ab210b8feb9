package org.belfry.adapter.client;

import jakarta.jms.Destination;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.activemq.artemis.api.core.SimpleString;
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

    private final BrokerConnection connection;
    private final WaitingMessages waiting;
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
        this.waiting = new WaitingMessages(held);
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
                    : waiting.list(channel, queue, 0, 1).stream()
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
        return connection.call(channel -> waiting.list(channel, queue, after, limit));
    }

    @Override
    public Optional<Waiting> find(String queue, Predicate<String> body) {
        return connection.call(channel -> waiting.find(channel, queue, body));
    }

    @Override
    public boolean replace(String queue, long id, List<Outgoing> instead) {
        return connection.call(channel -> waiting.replace(channel, queue, id, instead));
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
        return connection.call(channel ->
                waiting.move(channel, Addresses.deadLetters(owner, port), Addresses.port(owner, port), limit, retried));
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
            QueueQuery state = channel.query(pings);
            if (state.isExists() && state.getMessageCount() == 0) {
                batches.send(channel, List.of(new Outgoing(pings, "", null, "", Map.of())), () -> {});
            }
            return state.getConsumerCount() == 0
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
