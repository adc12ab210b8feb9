package org.belfry.service.routing.relay;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ObjLongConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.belfry.internal.selector.Selector;
import org.belfry.service.platform.database.Database;
import org.belfry.service.routing.journal.Entry;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.Notification;
import org.belfry.service.routing.journal.RelayCursor;
import org.belfry.service.routing.journal.RelayCursors;

/**
 * Sends one batch of an owner's journal. One cursor serves all routes. A subscription that is being replayed, or whose
 * queue is full, gets a cursor of its own until it has caught up, so it holds up no other.
 */
record DispatchBatch(
        Database database,
        Journal journal,
        RelayCursors cursors,
        RelayCursor cursor,
        Routes routes,
        SendBuffer buffer) {
    /** A batch ends early past either of these, so that owners take short turns however slow their selectors are. */
    private static final Duration MATCHING_TIME = Duration.ofMillis(100);

    private static final int NOTIFICATIONS = 10_000;

    /** Says whether more can be sent at once. */
    boolean send() {
        return send(Set.copyOf(cursor.catchingUp().keySet()), cursor.sent(), cursors::advance);
    }

    /** The same, with routes that are all deliveries. The cursor of ports and topics stays where it is. */
    boolean sendDeliveries() {
        Set<Long> behind = cursor.catchingUp().keySet().stream()
                .filter(subscription -> routes.ofSubscription(subscription).isPresent())
                .collect(Collectors.toSet());
        return send(behind, cursor.enqueued(), cursors::advanceEnqueued);
    }

    private boolean send(Set<Long> behind, long sent, ObjLongConsumer<String> advance) {
        boolean more = false;
        for (long subscription : behind) {
            more |= catchUp(
                    subscription, Objects.requireNonNull(cursor.catchingUp().get(subscription)));
        }
        long reached = sent == cursor.head() ? sent : sendLive(sent);
        buffer.flush();
        if (reached > sent) {
            advance.accept(cursor.owner(), reached);
        }
        return more || reached < cursor.head();
    }

    /** Returns the position that it has reached. */
    private long sendLive(long sent) {
        IdentityHashMap<Route, List<Notification>> made = new IdentityHashMap<>();
        long reached = read(sent, cursor.head(), entry -> collect(entry, made));
        // In the order of the routes, so that a deleted group's last notifications precede its successor's first.
        Map<Route, List<Notification>> byRoute = new TreeMap<>(routes.order());
        byRoute.putAll(made);
        Set<String> subscribed = buffer.subscribedTopics(byRoute.keySet());
        Map<Long, Integer> heldBack = new HashMap<>();
        byRoute.forEach((route, notifications) -> {
            if (isCatchingUp(route)) {
                heldBack.put(route.subscription(), notifications.size());
            } else if (!route.isTopic() || subscribed.contains(route.address())) {
                List<Notification> left = buffer.add(route, notifications, buffer.room(route));
                if (!left.isEmpty()) {
                    cursors.startCatchUp(cursor.owner(), route.subscription(), positionBefore(left));
                    heldBack.put(route.subscription(), left.size());
                }
            }
        });
        cursors.countWaiting(heldBack);
        return reached;
    }

    /** Adds the entry's notifications to those of their routes, and says how many of them this batch may have to send. */
    private int collect(Entry entry, IdentityHashMap<Route, List<Notification>> made) {
        int toSend = 0;
        for (Map.Entry<Route, Notification> found :
                routes.notificationsOf(entry).entrySet()) {
            Route route = found.getKey();
            if (entry.position() > livePosition(route)) {
                made.computeIfAbsent(route, key -> new ArrayList<>()).add(found.getValue());
                toSend += isCatchingUp(route) ? 0 : 1;
            }
        }
        return toSend;
    }

    private boolean isCatchingUp(Route route) {
        return cursor.catchingUp().containsKey(route.subscription());
    }

    /** A subscription that catches up leaves {@code cursor.catchingUp()}. Says whether it moved and is still behind. */
    private boolean catchUp(long subscription, long sent) {
        Route route = routes.ofSubscription(subscription).orElse(null);
        long room = route == null ? Long.MAX_VALUE : buffer.room(route);
        if (room == 0) {
            return false;
        }
        if (route != null && sent < livePosition(route)) {
            List<Notification> notifications = new ArrayList<>();
            long read = read(sent, livePosition(route), entry -> {
                route.notificationOf(entry, Selector::matches).ifPresent(notifications::add);
                return 1;
            });
            List<Notification> left = buffer.add(route, notifications, room);
            buffer.flush(); // So that the entries of only one subscription are in memory.
            long reached = left.isEmpty() ? read : positionBefore(left);
            if (reached < livePosition(route)) {
                cursors.advanceCatchUp(subscription, reached, notifications.size() - left.size());
                return true;
            }
        }
        cursors.endCatchUp(subscription);
        cursor.catchingUp().remove(subscription);
        return false;
    }

    /** How far the route has been sent, unless it is catching up. */
    private long livePosition(Route route) {
        return route.isDelivery() ? cursor.enqueued() : cursor.sent();
    }

    private static long positionBefore(List<Notification> notifications) {
        return notifications.get(0).entry().position() - 1;
    }

    /** Passes entries to a function that says how many notifications each has to send. Returns the last one's position. */
    private long read(long after, long until, ToIntFunction<Entry> match) {
        List<Entry> entries = journal.read(cursor.owner(), after, until);
        if (entries.isEmpty()) {
            throw new IllegalStateException("The journal lacks the entries after position " + after);
        }
        long deadline = System.nanoTime() + MATCHING_TIME.toNanos();
        long reached = after;
        int made = 0;
        for (Entry entry : entries) {
            made += match.applyAsInt(entry);
            reached = entry.position();
            if (made >= NOTIFICATIONS || System.nanoTime() - deadline > 0) {
                break;
            }
        }
        database.keepAlive();
        return reached;
    }
}
