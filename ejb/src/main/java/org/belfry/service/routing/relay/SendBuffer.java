package org.belfry.service.routing.relay;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.belfry.internal.link.Broker;
import org.belfry.service.platform.database.Database;
import org.belfry.service.routing.journal.Notification;

/** Gathers a batch's messages into few sends, each of bounded size however wide the fan-out. */
final class SendBuffer {
    private static final int MOST_BYTES = 8 << 20;

    private final Database database;
    private final Supplier<Broker> broker;
    private final DeliveryStore deliveries;
    private final List<Broker.Outgoing> messages = new ArrayList<>();
    private final List<Runnable> additions = new ArrayList<>();
    private long size;

    SendBuffer(Database database, Supplier<Broker> broker, DeliveryStore deliveries) {
        this.database = database;
        this.broker = broker;
        this.deliveries = deliveries;
    }

    /** The addresses of those routes that are topics and have a subscriber. */
    Set<String> subscribedTopics(Set<Route> routes) {
        Set<String> topics = routes.stream()
                .filter(Route::isTopic)
                .map(route -> Objects.requireNonNull(route.address()))
                .collect(Collectors.toSet());
        return topics.isEmpty() ? topics : broker.get().subscribed(topics);
    }

    /** How many more bytes the route takes now, or 0 if its queue is full. */
    long room(Route route) {
        database.keepAlive();
        String address = route.address();
        if (address == null) {
            return deliveries.hasRoom(route.subscription()) ? Long.MAX_VALUE : 0;
        }
        return route.isTopic() ? Long.MAX_VALUE : broker.get().room(address);
    }

    /** Adds the first notifications, as far as the route's {@link #room} goes, and returns the others. */
    List<Notification> add(Route route, List<Notification> notifications, long room) {
        if (notifications.isEmpty() || room == 0) {
            return notifications;
        }
        if (route.isDelivery()) {
            additions.add(() -> deliveries.add(
                    route.subscription(),
                    route.epoch(),
                    notifications.stream()
                            .map(one -> one.toJson(route.withPrevious()))
                            .toList()));
            return List.of();
        }
        Route.Packed packed = route.pack(notifications, room);
        for (Broker.Outgoing message : packed.messages()) {
            messages.add(message);
            size += message.size();
        }
        if (size > MOST_BYTES) {
            sendMessages();
        }
        return notifications.subList(packed.notifications(), notifications.size());
    }

    /** Deliveries come last, so that their queues are not locked while the broker is waited for. */
    void flush() {
        sendMessages();
        additions.forEach(Runnable::run);
        additions.clear();
    }

    private void sendMessages() {
        if (!messages.isEmpty()) {
            // A long send must not look like a pause. After a real one, another node may have the cursor (fencing).
            broker.get().send(List.copyOf(messages), database::keepAlive);
            messages.clear();
            size = 0;
        }
    }
}
