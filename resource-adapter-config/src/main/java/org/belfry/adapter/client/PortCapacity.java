package org.belfry.adapter.client;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.client.ClientSession.QueueQuery;
import org.belfry.internal.link.Broker.Outgoing;
import org.jspecify.annotations.Nullable;

/**
 * Says how much more each port takes, so that no port makes the broker page. Artemis can confirm a paged message that a
 * full disk did not take, while Belfry's journal keeps the same notification safely and only once for all ports.
 *
 * <p>The broker is not asked for every batch. What this node has sent since is added to the last answer.
 */
final class PortCapacity {
    private static final Duration KEPT = Duration.ofMillis(100);
    private static final Duration KEPT_WITHOUT_CONSUMER = Duration.ofSeconds(1);
    private static final long SENT_BETWEEN_MEMORY_CHECKS = 4 << 20;

    /** As the broker's memory fills, the limits shrink: first for the ports that no one reads, and then for all. */
    private static final int HIGH_PERCENT = 40;

    private static final int CRITICAL_PERCENT = 80;
    private static final long UNREAD_LIMIT = 256 << 10;
    private static final long CRITICAL_LIMIT = 1 << 20;

    private final BrokerConnection connection;
    private final long queueSize;

    // The lock on this object guards the rest. It is not held while the broker is asked.
    private final Map<String, Level> levels = new HashMap<>();
    private @Nullable Memory memory;

    /** How a queue stood at {@code measuredAt}, and how many bytes this node has sent to it since. */
    private record Level(long messages, long size, boolean consumed, boolean full, long measuredAt, long added) {
        Level plus(long bytes) {
            return new Level(messages, size, consumed, full, measuredAt, added + bytes);
        }

        boolean isFresh(long limit) {
            return isWithin(measuredAt, consumed ? KEPT : KEPT_WITHOUT_CONSUMER)
                    && (added == 0 || size + added <= limit / 2);
        }
    }

    private record Memory(long percent, long measuredAt, long added) {
        boolean isFresh() {
            return isWithin(measuredAt, KEPT_WITHOUT_CONSUMER) && added < SENT_BETWEEN_MEMORY_CHECKS;
        }
    }

    PortCapacity(BrokerConnection connection, long queueSize) {
        this.connection = connection;
        this.queueSize = queueSize;
    }

    long room(String queue) {
        long percent = memoryPercent();
        Level known = known(queue);
        Level level = known != null && known.isFresh(limit(known.consumed(), percent))
                ? known
                : remember(queue, connection.call(channel -> measure(channel, queue, known, percent)));
        return level.full() ? 0 : Math.max(0, limit(level.consumed(), percent) - level.size() - level.added());
    }

    synchronized void recordSent(List<Outgoing> messages) {
        long total = 0;
        for (Outgoing message : messages) {
            levels.computeIfPresent(message.address(), (queue, level) -> level.plus(message.size()));
            total += message.size();
        }
        if (memory != null) {
            memory = new Memory(memory.percent(), memory.measuredAt(), memory.added() + total);
        }
    }

    synchronized void forget(String queue) {
        levels.remove(queue);
    }

    private Level measure(Channel channel, String queue, @Nullable Level known, long percent) throws ActiveMQException {
        QueueQuery state = channel.query(queue);
        long messages = state.getMessageCount();
        boolean consumed = state.getConsumerCount() > 0;
        if (messages == 0) {
            return new Level(0, 0, consumed, false, System.nanoTime(), 0);
        }
        // The size costs a management call, which a hundred abandoned ports should not make every second.
        long size = known != null && known.full() && known.messages() == messages
                ? known.size()
                : channel.count(queue, "getPersistentSize");
        long limit = limit(consumed, percent);
        // A full port stays so until half is gone, or each acknowledgement would have the journal read again.
        boolean full = size >= (known != null && known.full() ? limit / 2 : limit)
                // Paging ends only when the queue is empty, and only if the broker has memory.
                || (percent < CRITICAL_PERCENT && channel.isPaging(queue));
        return new Level(messages, size, consumed, full, System.nanoTime(), 0);
    }

    private long limit(boolean consumed, long percent) {
        if (!consumed && percent >= HIGH_PERCENT) {
            return Math.min(queueSize, UNREAD_LIMIT);
        }
        return percent >= CRITICAL_PERCENT ? Math.min(queueSize, CRITICAL_LIMIT) : queueSize;
    }

    private long memoryPercent() {
        synchronized (this) {
            if (memory != null && memory.isFresh()) {
                return memory.percent();
            }
        }
        long percent = connection.call(channel ->
                channel.onBroker("getAddressMemoryUsagePercentage") instanceof Number used ? used.longValue() : 0L);
        synchronized (this) {
            memory = new Memory(percent, System.nanoTime(), 0);
        }
        return percent;
    }

    private synchronized @Nullable Level known(String queue) {
        return levels.get(queue);
    }

    private synchronized Level remember(String queue, Level level) {
        levels.put(queue, level);
        return level;
    }

    private static boolean isWithin(long nanoTime, Duration duration) {
        return System.nanoTime() - nanoTime < duration.toNanos();
    }
}
