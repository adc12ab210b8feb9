package org.belfry.adapter.client;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.activemq.artemis.api.core.JsonUtil;
import org.apache.activemq.artemis.api.core.client.ClientConsumer;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.json.JsonArray;
import org.belfry.adapter.config.BrokerConfig;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker.Waiting;

/** What the adapter's consumers ask of the broker, apart from their messages. */
public final class ConsumerQueues {
    /** Older brokers do not know {@code searchFilters}, and apply the single filter beside it. */
    private static final String BUSY_INBOXES = """
            {"field": "messageCount", "operation": "GREATER_THAN", "value": "0", "searchFilters": [
                {"field": "name", "operation": "CONTAINS", "value": ".inbox"},
                {"field": "messageCount", "operation": "GREATER_THAN", "value": "0"}]}""";

    private final BrokerConnection connection;
    private final Queues queues;

    /**
     * How MDBs share a port through its work queue. They do not if {@code partitions} is 1.
     *
     * @param distributed whether a distributor is filling the work queue
     * @param workers how many MDBs take from it
     */
    public record Sharing(int partitions, boolean distributed, int workers) {}

    public ConsumerQueues(BrokerConfig config, BrokerConnection connection) {
        this.connection = connection;
        this.queues = new Queues(config);
    }

    public boolean exists(String queue) {
        return connection.call(channel -> channel.query(queue).isExists());
    }

    /** Call this when an MDB has subscribed to a port's pings, and before it consumes the port. */
    public void announceMdb(String owner, String port) {
        connection.run(channel -> queues.adaptToConsumers(channel, owner, port));
    }

    /** The owners' inbox queues that hold a message. */
    public List<String> busyInboxes() {
        String listing =
                connection.call(channel -> String.valueOf(channel.onBroker("listQueues", BUSY_INBOXES, 1, 10_000)));
        JsonArray queues = JsonUtil.readJsonObject(listing).getJsonArray("data");
        return IntStream.range(0, queues.size())
                .mapToObj(i -> queues.getJsonObject(i).getString("name"))
                .filter(Addresses::isOwnersInbox)
                .toList();
    }

    /** Takes the messages that wait in a queue. If the action throws, its message stays for the next call. */
    public void drain(String queue, Consumer<Waiting> action) {
        connection.run(channel -> {
            if (channel.query(queue).getMessageCount() == 0) {
                return;
            }
            try (ClientConsumer consumer = channel.transacted.createConsumer(queue, null, 0, -1, false)) {
                channel.transacted.start();
                ClientMessage message;
                while ((message = consumer.receiveImmediate()) != null) {
                    action.accept(CoreMessages.toWaiting(message, 0));
                    message.individualAcknowledge();
                    channel.transacted.commit();
                }
            }
        });
    }

    public Sharing sharing(String owner, String port) {
        return connection.call(channel -> {
            ClientSession.QueueQuery receipts = channel.query(Addresses.receipts(owner, port));
            return receipts.isExists()
                    ? new Sharing(
                            receipts.getGroupBuckets(),
                            receipts.getConsumerCount() > 0,
                            channel.query(Addresses.work(owner, port)).getConsumerCount())
                    : new Sharing(1, false, 0);
        });
    }

    public boolean isPaused(String queue) {
        return connection.call(channel -> Boolean.TRUE.equals(channel.onQueue(queue, "isPaused")));
    }
}
