package org.belfry.service.routing.relay;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.link.Broker.Outgoing;
import org.belfry.internal.selector.Selector;
import org.belfry.service.routing.journal.Entry;
import org.belfry.service.routing.journal.Notification;
import org.belfry.service.routing.journal.View;
import org.jspecify.annotations.Nullable;

/**
 * Where one view's notifications go.
 *
 * @param subscription its id, or 0 for a group's topic
 * @param address at the broker, or null if they go to the {@link DeliveryStore}
 * @param batch the most notifications in a message; above 1 the message is an array
 */
record Route(
        long subscription,
        View view,
        @Nullable String address,
        long startedAfter,
        int epoch,
        int batch,
        boolean withPrevious) {
    /** In characters. Below the broker's default size for large messages, each of which costs it a file. */
    private static final int FULL_MESSAGE = 400_000;

    static Route topic(String address, View view, long startedAfter) {
        return new Route(0, view, address, startedAfter, 0, 1, false);
    }

    boolean isTopic() {
        return subscription == 0;
    }

    boolean isDelivery() {
        return address == null;
    }

    Optional<Notification> notificationOf(Entry entry, BiPredicate<Selector, CommonBaseEvent> matches) {
        return entry.position() > startedAfter ? view.notificationOf(entry, Selector.ALL, matches) : Optional.empty();
    }

    /** Messages, and how many notifications they hold. */
    record Packed(List<Outgoing> messages, int notifications) {}

    /**
     * Packs the first notifications, until their messages fill {@code room} bytes. A single notification is in the message
     * group of its event or ordering key. Arrays hold many events, so they all share one.
     */
    Packed pack(List<Notification> notifications, long room) {
        List<Outgoing> messages = new ArrayList<>();
        ListIterator<Notification> next = notifications.listIterator();
        for (long size = 0; next.hasNext() && size < room; ) {
            Outgoing message = batch == 1 ? single(next.next()) : array(next);
            messages.add(message);
            size += message.size();
        }
        return new Packed(messages, next.nextIndex());
    }

    private Outgoing single(Notification notification) {
        return message(notification.toJson(withPrevious), notification.id(), notification.messageGroup());
    }

    /** Takes as many notifications as one message holds, and at least one. */
    private Outgoing array(Iterator<Notification> next) {
        Notification first = next.next();
        Notification last = first;
        StringBuilder array = new StringBuilder("[").append(first.toJson(withPrevious));
        for (int count = 1; count < batch && next.hasNext() && array.length() < FULL_MESSAGE; count++) {
            last = next.next();
            array.append(',').append(last.toJson(withPrevious));
        }
        return message(
                array.append(']').toString(), first.id() + "-" + last.entry().checkpoint(), view.key());
    }

    private Outgoing message(String body, String content, String group) {
        return new Outgoing(Objects.requireNonNull(address), body, content + "/" + epoch, group, Map.of());
    }
}
