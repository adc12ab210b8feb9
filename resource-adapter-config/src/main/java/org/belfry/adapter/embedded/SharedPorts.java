package org.belfry.adapter.embedded;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.MessageReference;
import org.apache.activemq.artemis.core.server.Queue;
import org.apache.activemq.artemis.core.server.ServerConsumer;
import org.apache.activemq.artemis.core.server.impl.AckReason;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerConsumerPlugin;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerMessagePlugin;
import org.apache.activemq.artemis.core.transaction.Transaction;
import org.apache.activemq.artemis.core.transaction.TransactionOperationAbstract;
import org.belfry.internal.link.Addresses;
import org.jspecify.annotations.Nullable;

/**
 * Lets the consumers of a port with partitions share it. This plugin tells each port's {@link PortPartitions} what the
 * broker does, also while the port has none, since it may get them while messages are in flight.
 */
final class SharedPorts implements ActiveMQServerMessagePlugin, ActiveMQServerConsumerPlugin {
    private final ActiveMQServer server;
    private final Map<String, Integer> counts;
    private final Map<Long, PortPartitions> byQueueId = new ConcurrentHashMap<>();

    /** The counts are the partitions by the name of a port's queue, and outlive a restart of the broker. */
    SharedPorts(ActiveMQServer server, Map<String, Integer> counts) {
        this.server = server;
        this.counts = counts;
    }

    @Override
    public void afterCreateConsumer(ServerConsumer consumer) {
        PortPartitions port = portOf(consumer);
        if (port != null) {
            rebalance(port);
        }
    }

    @Override
    public void afterCloseConsumer(ServerConsumer consumer, boolean failed) {
        PortPartitions port = byQueueId.get(consumer.getQueue().getID());
        if (port != null && server.isActive()) {
            port.queue.getExecutor().execute(() -> rebalance(port)); // This thread holds the consumer's lock.
        }
    }

    @Override
    public boolean canAccept(ServerConsumer consumer, MessageReference reference) {
        PortPartitions port = portOf(consumer);
        return port == null || port.offer(reference, consumer);
    }

    @Override
    public void messageAcknowledged(
            @Nullable Transaction transaction,
            MessageReference reference,
            AckReason reason,
            @Nullable ServerConsumer consumer) {
        PortPartitions port = byQueueId.get(reference.getQueue().getID());
        if (port == null) {
            return;
        }
        if (transaction == null) {
            port.removed(reference);
            return;
        }
        transaction.addOperation(new TransactionOperationAbstract() {
            @Override
            public void afterCommit(Transaction committed) {
                port.removed(reference);
            }
        });
    }

    void setPartitions(String queue, int partitions) {
        counts.compute(queue, (name, before) -> partitions > 1 ? partitions : null);
        Queue found = server.isActive() ? server.locateQueue(queue) : null;
        PortPartitions port = found == null ? null : byQueueId.get(found.getID());
        if (port != null) {
            rebalance(port);
        }
    }

    /** Forgets deleted ports, and tries again to move what was stalled. Call it every second. */
    void supervise() {
        byQueueId.values().removeIf(port -> !port.queue.equals(server.locateQueue(port.queue.getName())));
        byQueueId.values().forEach(this::rebalance);
    }

    private void rebalance(PortPartitions port) {
        port.rebalance(counts.getOrDefault(port.queue.getName().toString(), 1));
    }

    private @Nullable PortPartitions portOf(ServerConsumer consumer) {
        Queue queue = consumer.getQueue();
        if (consumer.isBrowseOnly()) {
            return null;
        }
        return byQueueId.computeIfAbsent(
                queue.getID(),
                id -> Addresses.isPort(queue.getName().toString())
                        ? new PortPartitions(queue, server.getScheduledPool())
                        : null);
    }
}
