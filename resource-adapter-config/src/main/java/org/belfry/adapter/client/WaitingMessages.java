package org.belfry.adapter.client;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.client.ClientConsumer;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.belfry.internal.link.Broker.Outgoing;
import org.belfry.internal.link.Broker.Waiting;

/** Reads and edits the messages that wait in a queue. The broker does not show those that an MDB holds, so they are added. */
record WaitingMessages(UnacknowledgedMessages held) {
    /** How long to wait for a message that the broker has counted. Another consumer may have taken it. */
    private static final long RECEIVE_MILLIS = 2000;

    List<Waiting> list(Channel channel, String queue, long after, int limit) throws ActiveMQException {
        Map<Long, Waiting> found = new TreeMap<>();
        browse(channel, queue, message -> message.getMessageID() > after, limit, WaitingMessages::describe)
                .forEach(message -> found.put(message.id(), message));
        held.first(queue, after, limit).forEach(message -> found.put(message.id(), message));
        return found.values().stream().limit(limit).toList();
    }

    Optional<Waiting> find(Channel channel, String queue, Predicate<String> body) throws ActiveMQException {
        return browse(channel, queue, message -> body.test(describe(message).body()), 1, WaitingMessages::describe)
                .stream()
                .findFirst()
                .or(() -> held.first(queue, 0, Integer.MAX_VALUE)
                        .filter(message -> body.test(message.body()))
                        .findFirst());
    }

    boolean replace(Channel channel, String queue, long id, List<Outgoing> instead) throws ActiveMQException {
        List<String> groups =
                browse(channel, queue, message -> message.getMessageID() == id, 1, WaitingMessages::groupOf);
        if (groups.isEmpty()) {
            return false;
        }
        for (Outgoing one : instead) {
            channel.send(new Outgoing(one.address(), one.body(), null, groups.get(0), one.properties()));
        }
        channel.transacted.commit();
        return Boolean.TRUE.equals(channel.onQueue(queue, "removeMessage", id));
    }

    /** In one transaction, takes the oldest messages and sends what {@code edit} makes of each. Says how many it took. */
    int move(Channel channel, String from, String to, int limit, Function<String, Optional<String>> edit)
            throws ActiveMQException {
        long count = Math.min(channel.query(from).getMessageCount(), limit);
        if (count == 0 || !channel.query(to).isExists()) {
            return 0;
        }
        int taken = 0;
        try (ClientConsumer consumer = channel.transacted.createConsumer(from, null, 0, -1, false)) {
            channel.transacted.start();
            ClientMessage message;
            while (taken < count && (message = consumer.receive(RECEIVE_MILLIS)) != null) {
                String body = edit.apply(describe(message).body()).orElse(null);
                if (body != null) {
                    channel.send(new Outgoing(to, body, null, groupOf(message), Map.of()));
                }
                message.individualAcknowledge();
                taken++;
            }
            channel.transacted.commit();
        }
        return taken;
    }

    private static <T> List<T> browse(
            Channel channel, String queue, Predicate<ClientMessage> wanted, int limit, Function<ClientMessage, T> read)
            throws ActiveMQException {
        List<T> found = new ArrayList<>();
        if (!channel.query(queue).isExists()) {
            return found;
        }
        // Without a window: with one, a broker that waits for the window to open would answer that there is no more.
        try (ClientConsumer browser = channel.session.createConsumer(queue, null, 0, -1, true)) {
            ClientMessage next;
            while (found.size() < limit && (next = browser.receiveImmediate()) != null) {
                if (wanted.test(next)) {
                    found.add(read.apply(next));
                }
            }
        }
        return found;
    }

    private static Waiting describe(ClientMessage message) {
        return CoreMessages.toWaiting(message, message.getDeliveryCount());
    }

    private static String groupOf(ClientMessage message) {
        return Objects.toString(message.getGroupID(), "");
    }
}
