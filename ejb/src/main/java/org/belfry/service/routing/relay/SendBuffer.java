package org.belfry.service.routing.relay;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.belfry.internal.link.Broker;
import org.belfry.service.platform.database.Database;
import org.belfry.service.routing.journal.Notification;

/** Gathers a batch's messages into few sends, each of bounded size however wide the fan-out. */
final class SendBuffer {
    private static final int MOST_CHARACTERS = 4 << 20;

    private final Database database;
    private final Broker broker;
    private final DeliveryStore deliveries;
    private final List<Broker.Outgoing> messages = new ArrayList<>();
    private final List<Runnable> additions = new ArrayList<>();
    private long size;

    SendBuffer(Database database, Broker broker, DeliveryStore deliveries) {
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
        return topics.isEmpty() ? topics : broker.subscribed(topics);
    }

    boolean hasRoom(Route route) {
        database.keepAlive();
        String address = route.address();
        return address == null ? deliveries.hasRoom(route.subscription()) : route.isTopic() || !broker.isFull(address);
    }

    void add(Route route, List<Notification> notifications) {
        if (notifications.isEmpty()) {
            return;
        }
        if (route.address() == null) {
            additions.add(() -> deliveries.add(
                    route.subscription(),
                    route.epoch(),
                    notifications.stream()
                            .map(one -> one.toJson(route.withPrevious()))
                            .toList()));
            return;
        }
        for (Broker.Outgoing message : route.messages(notifications)) {
            messages.add(message);
            size += message.body().length();
        }
        if (size > MOST_CHARACTERS) {
            sendMessages();
        }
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
            broker.send(List.copyOf(messages), database::keepAlive);
            messages.clear();
            size = 0;
        }
    }
}
