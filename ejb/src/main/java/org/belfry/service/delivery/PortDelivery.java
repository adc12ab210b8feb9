package org.belfry.service.delivery;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker;
import org.belfry.internal.link.Broker.Outgoing;
import org.belfry.internal.link.Broker.Waiting;

/** One notification in a listener port's queues, with the message that holds it alone or in a batch. */
record PortDelivery(String owner, String port, DeliveryState state, Waiting message, RawNotification notification) {
    /** Looks among the dead letters first. */
    static Optional<PortDelivery> find(Broker broker, String owner, String port, String id) {
        for (DeliveryState state : List.of(DeliveryState.DEAD, DeliveryState.PENDING)) {
            Optional<PortDelivery> found = broker.find(
                            PortQueues.queue(owner, port, state),
                            body -> pick(body, id).isPresent())
                    .flatMap(message -> pick(message.body(), id)
                            .map(notification -> new PortDelivery(owner, port, state, message, notification)));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    Delivery delivery() {
        return PortQueues.delivery(notification, state, message);
    }

    /** Sends this dead letter to the port. The rest of its batch stays dead. */
    void moveToPort(Broker broker) {
        String body = message.body().startsWith("[") ? "[" + notification.json() + "]" : message.body();
        List<Outgoing> instead = new ArrayList<>(restOfBatch());
        instead.add(new Outgoing(Addresses.port(owner, port), body, null, "", Map.of()));
        replace(broker, instead);
    }

    /** A waiting batch cannot be split, since the rest of it would lose its place in the queue. */
    void delete(Broker broker) {
        List<Outgoing> rest = restOfBatch();
        if (state == DeliveryState.PENDING && !rest.isEmpty()) {
            throw new BelfryException(
                    Reason.CONFLICT,
                    "The delivery waits in a batch with others, which would lose their place. It can be discarded once it is dead");
        }
        replace(broker, rest);
    }

    private void replace(Broker broker, List<Outgoing> instead) {
        if (!broker.replace(PortQueues.queue(owner, port, state), message.id(), instead)) {
            throw new BelfryException(
                    Reason.CONFLICT, "A consumer holds the delivery, or it has just been moved. Look at it again");
        }
    }

    private List<Outgoing> restOfBatch() {
        String rest = RawNotification.allIn(message.body()).stream()
                .filter(other -> !other.id().equals(notification.id()))
                .map(RawNotification::json)
                .collect(joining(","));
        return rest.isEmpty()
                ? List.of()
                : List.of(new Outgoing(
                        PortQueues.queue(owner, port, state), "[" + rest + "]", null, "", message.properties()));
    }

    private static Optional<RawNotification> pick(String message, String id) {
        return message.contains(id)
                ? RawNotification.allIn(message).stream()
                        .filter(one -> one.id().equals(id))
                        .findFirst()
                : Optional.empty();
    }
}
