package org.belfry.internal.link;

import jakarta.jms.Destination;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the service needs of the message broker, embedded or external. No call joins the caller's transaction, and any
 * may be repeated. While the broker is away, calls fail promptly with a {@code BelfryException} that is UNAVAILABLE;
 * while it is silent, they do so after about ten seconds.
 */
public interface Broker {
    /**
     * A durable text message.
     *
     * @param address one of {@link Addresses}
     * @param duplicateKey the broker drops a message whose key it has lately seen at this address
     * @param group messages of one group are consumed one at a time, in order
     */
    record Outgoing(
            String address, String body, @Nullable String duplicateKey, String group, Map<String, String> properties) {
        private static final int HEADERS = 300;

        /** About how many bytes it takes at the broker, where text has two bytes a character. */
        public long size() {
            return HEADERS + 2L * body.length();
        }
    }

    /** A message that waits in a queue. Ids rise in the order of arrival. */
    record Waiting(long id, String body, Instant sent, int attempts, Map<String, String> properties) {}

    /** The state of a port's queue. {@code oldest} is when its first waiting message was sent. */
    record PortState(
            long waiting,
            long dead,
            long delivered,
            int consumers,
            @Nullable Instant oldest) {}

    /**
     * Sends in order. All is on the broker's disk when this returns; after a failure, send the same again. A port that the
     * broker lacks is made, started.
     */
    default void send(List<Outgoing> messages) {
        send(messages, () -> {});
    }

    /**
     * As {@link #send(List)}. Messages that the broker has had before take many transactions, and so a long time.
     * {@code beforeEach} runs before each of them, and may throw to stop there.
     */
    void send(List<Outgoing> messages, Runnable beforeEach);

    /** Those of the topics that have a subscriber, connected or durable. */
    Set<String> subscribed(Set<String> topics);

    /** For each topic that has subscribers, how many messages wait for the one that is furthest behind. */
    Map<String, Long> topicBacklogs();

    /** How many more bytes a port's queue takes now, or 0 if it is full. The last message may go past that. */
    long room(String queue);

    /**
     * Makes a port's queue and dead-letter queue where missing, and starts or stops delivery to its consumers. Up to
     * {@code partitions} of them share it.
     */
    void openPort(String owner, String port, boolean started, int partitions);

    /** Opens a port that one consumer has at a time. */
    default void openPort(String owner, String port, boolean started) {
        openPort(owner, port, started, 1);
    }

    /** Gives each of these owners an inbox queue of its own, so that its messages wait behind no other owner's. */
    void openInboxes(Collection<String> owners);

    /** Deletes a port's queues with what they hold. */
    void deletePort(String owner, String port);

    /** The names of the ports that an owner has at the broker. */
    Set<String> ports(String owner);

    PortState portState(String owner, String port);

    /** Up to {@code limit} messages with ids above {@code after}, which stay in the queue. */
    List<Waiting> browse(String queue, long after, int limit);

    /** The first message of a queue whose body passes the test. It stays in the queue. */
    Optional<Waiting> find(String queue, Predicate<String> body);

    /**
     * Sends {@code instead} in the group of one of a queue's messages, and then deletes that message. Says whether it was
     * deleted; it is not if it has gone, or if a consumer holds it.
     */
    boolean replace(String queue, long id, List<Outgoing> instead);

    /** How many messages a queue holds, with those that consumers have not acknowledged. */
    long depth(String queue);

    /** The watermark that was last saved for each owner. */
    Map<String, String> watermarks();

    /** Replaces the watermarks of these owners. */
    void saveWatermarks(Map<String, String> byOwner);

    /**
     * Takes up to {@code limit} of a port's oldest dead letters, and in the same transaction sends the port what
     * {@code retried} makes of each body, if anything. Returns how many it took.
     */
    int retryDeadLetters(String owner, String port, int limit, Function<String, Optional<String>> retried);

    /** Sends a monitor's ping through a port. Pings never reach application code, and never pile up. */
    void ping(String owner, String port);

    /** The JMS queue or topic at one of {@link Addresses}. */
    Destination destination(String address);

    boolean isConnected();
}
