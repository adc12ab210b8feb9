package org.belfry.service.routing.relay;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.belfry.internal.link.Broker;
import org.belfry.service.routing.journal.Notification;

/** Gathers messages into few sends, each of bounded size however wide the fan-out. */
final class SendBuffer {
    private static final int MOST_CHARACTERS = 4 << 20;

    private final Broker broker;
    private final List<Broker.Outgoing> messages = new ArrayList<>();
    private long size;

    SendBuffer(Broker broker) {
        this.broker = broker;
    }

    Set<String> subscribed(Set<String> topics) {
        return topics.isEmpty() ? topics : broker.subscribed(topics);
    }

    boolean hasRoom(Route route) {
        return route.isTopic() || !broker.isFull(route.address());
    }

    void add(Route route, List<Notification> notifications) {
        for (Broker.Outgoing message : route.messages(notifications)) {
            messages.add(message);
            size += message.body().length();
        }
        if (size > MOST_CHARACTERS) {
            flush();
        }
    }

    void flush() {
        if (!messages.isEmpty()) {
            broker.send(List.copyOf(messages));
            messages.clear();
            size = 0;
        }
    }
}
