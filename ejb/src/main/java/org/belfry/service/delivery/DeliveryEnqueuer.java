package org.belfry.service.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.belfry.service.platform.database.Database;

/** Makes pending deliveries of notifications. A notification that is there already is left out. */
@ApplicationScoped
public class DeliveryEnqueuer {
    private static final String INSERT =
            """
            insert into belfry_delivery (subscription_id, epoch, state, created_at, event_id, ordering_key, notification_id, type, revision, body, due_at)
            select s, ?, 'pending', now, a.event_id, a.key, a.id, a.type, a.revision, a.body,
                   case when a.first and (%s) is null and (a.key is null or (%s) is null) then now end
            from (values (?::bigint, ?::timestamptz)) given (s, now),
                 unnest(?::text[], ?::text[], ?::text[], ?::text[], ?::bigint[], ?::text[], ?::boolean[])
                     with ordinality a (event_id, key, id, type, revision, body, first, place)
            order by place
            on conflict (notification_id, subscription_id, epoch) do nothing""".formatted(EventOrder.firstPending("s", "a.event_id"), EventOrder.firstPendingOfKey("s", "a.key"));

    @Inject
    Database database;

    @Inject
    EventOrder order;

    @Inject
    Clock clock;

    /** Says whether any notification was new. None is, for a subscription that has gone. */
    boolean store(long subscription, int epoch, List<RawNotification> notifications) {
        return database.inTransaction(() -> order.lock(subscription) && insert(subscription, epoch, notifications) > 0);
    }

    private int insert(long subscription, int epoch, List<RawNotification> notifications) {
        Set<String> events = new HashSet<>();
        Set<String> keys = new HashSet<>();
        boolean[] first = new boolean[notifications.size()];
        for (int i = 0; i < first.length; i++) {
            RawNotification one = notifications.get(i);
            boolean firstOfKey = one.orderingKey() == null || keys.add(one.orderingKey());
            first[i] = events.add(one.eventId()) && firstOfKey;
        }
        Instant now = clock.instant();
        int inserted = database.update(
                INSERT,
                epoch,
                subscription,
                now,
                column(notifications, RawNotification::eventId),
                notifications.stream().map(RawNotification::orderingKey).toArray(String[]::new),
                column(notifications, RawNotification::id),
                column(notifications, RawNotification::type),
                notifications.stream().mapToLong(RawNotification::revision).toArray(),
                column(notifications, RawNotification::json),
                first);
        if (inserted < notifications.size()) {
            // The first of an event or key may have been a repeat, and the second new.
            order.advance(
                    subscription,
                    notifications.stream()
                            .map(one -> new OrderKeys(one.eventId(), one.orderingKey()))
                            .toList(),
                    now);
        }
        return inserted;
    }

    private static String[] column(List<RawNotification> notifications, Function<RawNotification, String> field) {
        return notifications.stream().map(field).toArray(String[]::new);
    }
}
