package org.belfry.service.delivery;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker.Outgoing;
import org.belfry.internal.link.Broker.Waiting;
import org.belfry.service.platform.lifecycle.Brokers;

/** A listener port's two queues at the broker, seen as deliveries. The broker keeps nothing of what was consumed. */
public record PortQueues(String owner, String port) {
    /** A place is a message's id times this, which no batch reaches, plus the notification's index in the message. */
    private static final long PLACES_PER_MESSAGE = 100_000;

    private static final int MESSAGES_AT_ONCE = 50;
    private static final int MOST_SEARCHED = 2000;

    /** The reason of a dead letter that an external broker made, or release 1.0.0. */
    private static final String COUNTED_BY_BROKER =
            "The broker gave up on it: its consumer rejected it, or did not acknowledge it in any attempt";

    /** What the queues hold of one event. Unless the search was {@code complete}, they may hold more. */
    public record Found(List<Delivery> deliveries, boolean complete) {}

    /** While the broker is away nothing is found, and the search is not complete. */
    public Found ofEvent(String eventId) {
        try {
            return search(eventId);
        } catch (BelfryException e) {
            if (e.getReason() != Reason.UNAVAILABLE) {
                throw e;
            }
            return new Found(List.of(), false);
        }
    }

    private Found search(String eventId) {
        List<ListedDelivery> pending = read(DeliveryState.PENDING, 0, MOST_SEARCHED);
        List<ListedDelivery> dead = read(DeliveryState.DEAD, 0, MOST_SEARCHED);
        return new Found(
                List.of(dead, pending).stream()
                        .flatMap(List::stream)
                        .map(ListedDelivery::delivery)
                        .filter(delivery -> delivery.globalInstanceId().equals(eventId))
                        .toList(),
                pending.size() < MOST_SEARCHED && dead.size() < MOST_SEARCHED);
    }

    /** False while the broker is away, and so cannot say. */
    public boolean lacksConsumer() {
        try {
            return Brokers.running().portState(owner, port).consumers() == 0;
        } catch (BelfryException brokerIsAway) {
            return false;
        }
    }

    /** More than the filter's limit, if there are that many. */
    List<ListedDelivery> list(DeliveryState state, DeliveryHistory.Filter filter) {
        if (filter.newestFirst()) {
            throw new BelfryException(Reason.INVALID, "A listener port's deliveries can only be listed with order=asc");
        }
        return state == DeliveryState.DELIVERED
                ? List.of()
                : read(state, ListedDelivery.cursor(filter.after(), 0), filter.limit() + 1);
    }

    void send(String body) {
        Brokers.running().send(List.of(new Outgoing(Addresses.port(owner, port), body, null, "", Map.of())));
    }

    private List<ListedDelivery> read(DeliveryState state, long afterPlace, int enough) {
        String queue = queue(owner, port, state);
        List<ListedDelivery> found = new ArrayList<>();
        long afterMessage = Math.max(afterPlace / PLACES_PER_MESSAGE - 1, 0);
        List<Waiting> messages;
        do {
            messages = Brokers.running().browse(queue, afterMessage, MESSAGES_AT_ONCE);
            for (Waiting message : messages) {
                long place = message.id() * PLACES_PER_MESSAGE;
                for (RawNotification notification : RawNotification.allIn(message.body())) {
                    if (++place > afterPlace) {
                        found.add(new ListedDelivery(place, delivery(notification, state, message)));
                    }
                }
                afterMessage = message.id();
            }
        } while (messages.size() == MESSAGES_AT_ONCE && found.size() < enough);
        return found;
    }

    /** The name of the queue that holds a port's deliveries of this state. */
    static String queue(String owner, String port, DeliveryState state) {
        return state == DeliveryState.DEAD ? Addresses.deadLetters(owner, port) : Addresses.port(owner, port);
    }

    /** Of a dead letter's attempts, the broker has the last one's error. */
    static Delivery delivery(RawNotification notification, DeliveryState state, Waiting message) {
        boolean dead = state == DeliveryState.DEAD;
        String error = message.properties().getOrDefault(Addresses.FAILURE_PROPERTY, COUNTED_BY_BROKER);
        return new Delivery(
                notification.id(),
                notification.type(),
                notification.eventId(),
                notification.revision(),
                state,
                false,
                message.sent(),
                null,
                dead ? message.sent() : null,
                dead ? List.of(new Attempt(message.sent(), null, null, null, error, null)) : List.of());
    }
}
