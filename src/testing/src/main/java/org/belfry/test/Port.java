package org.belfry.test;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.jms.Message;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.belfry.CommonBaseEvent;
import org.belfry.EventNotification;
import org.belfry.internal.change.NotificationType;
import org.belfry.internal.event.Events;
import org.belfry.internal.event.Json;

/** The notifications that wait for a group's consumer. */
final class Port {
    /** Shared by all instances, so that a consumer's record of what it has applied may outlive one test. */
    private static final AtomicLong STAMPS = new AtomicLong(System.currentTimeMillis() * 1000);

    private final String key = UUID.randomUUID().toString().substring(0, 8);
    private final String group;
    private final Queue<QueuedMessage> waiting = new ConcurrentLinkedQueue<>();
    private final AtomicLong position = new AtomicLong();

    Port(String group) {
        this.group = group;
    }

    void add(NotificationType type, CommonBaseEvent event, long revision) {
        long stamp = STAMPS.incrementAndGet();
        ObjectNode body = Json.object()
                .put("id", key + "-" + position.incrementAndGet() + "-" + Long.toHexString(stamp))
                .put("type", type.name())
                .put("group", group)
                .put("globalInstanceId", event.getGlobalInstanceId())
                .put("revision", revision)
                .put("order", HexFormat.of().toHexDigits(stamp))
                .put("time", Instant.now().toString());
        if (type != NotificationType.REMOVE) {
            body.set("event", Events.tree(event));
        }
        waiting.add(new QueuedMessage(Json.write(body)));
    }

    /** Leaves what arrives meanwhile, so that a consumer that feeds its own port cannot make a test run forever. */
    synchronized int deliver(Consumer<Message> consumer) {
        List<QueuedMessage> messages = List.copyOf(waiting);
        for (QueuedMessage message : messages) {
            consumer.accept(message.nextDelivery());
            waiting.remove(message);
        }
        return messages.size();
    }

    synchronized List<EventNotification> take() {
        List<EventNotification> notifications = new ArrayList<>();
        for (QueuedMessage message = waiting.poll(); message != null; message = waiting.poll()) {
            notifications.add(EventNotification.fromJson(message.body()));
        }
        return notifications;
    }
}
