package org.belfry.service.delivery;

import static java.util.stream.Collectors.toMap;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.belfry.service.platform.database.Database;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.Notification;

/**
 * Corrects a receiver after an attempt that could not be recalled: one that outlived its lease, or got no answer. The
 * receiver may have applied it after a later notification of the same event, so the latest is sent once more.
 */
@ApplicationScoped
public class LateAttempts {
    /** Without an answer there is no telling when the receiver is done, so the latest is repeated soon and again later. */
    private static final List<Duration> UNANSWERED_DELAYS = List.of(Duration.ofSeconds(5), Duration.ofMinutes(1));

    /** While the late attempt's own delivery is pending, nothing later has been delivered, and nothing need be repeated. */
    private static final String TAKE_DUE = """
            with taken as (
                delete from belfry_late_attempt where (subscription_id, due_at, delivery_id) in (
                    select subscription_id, due_at, delivery_id from belfry_late_attempt
                    where subscription_id = ? and due_at <= ? and event_id not in (select unnest(?::text[]))
                    order by due_at limit 256)
                returning event_id, delivery_id)
            select event_id, min(delivery_id) from taken
            where (select state from belfry_delivery where id = delivery_id) is distinct from 'pending'
            group by event_id""";

    private final Queue<LateAttempt> unsaved = new ConcurrentLinkedQueue<>();

    @Inject
    Database database;

    @Inject
    Journal journal;

    @Inject
    EventOrder order;

    private record LateAttempt(long subscription, Instant dueAt, long delivery, String eventId) {}

    private record Recorded(long id, String notificationId, DeliveryState state, OrderKeys keys) {}

    /** Keeps the attempt in memory, since a node that has lost its lease may have lost the database too. */
    void add(long subscription, CompletedAttempt attempt) {
        DueDelivery delivery = attempt.delivery();
        for (Duration delay : attempt.outcome().unanswered() ? UNANSWERED_DELAYS : List.of(Duration.ZERO)) {
            unsaved.add(new LateAttempt(subscription, attempt.ended().plus(delay), delivery.id(), delivery.eventId()));
        }
    }

    /** Stores what was added, for whichever node holds the lease when it is due. */
    synchronized void save() {
        for (LateAttempt late = unsaved.peek(); late != null; late = unsaved.peek()) {
            database.update("""
                    insert into belfry_late_attempt select id, ?, ?, ? from belfry_subscription where id = ?
                    on conflict do nothing""", late.dueAt(), late.delivery(), late.eventId(), late.subscription());
            unsaved.remove();
        }
    }

    /**
     * Makes the repeats that are due pending, for the holder of the lease. Those of {@code busy} events wait, since an
     * attempt that is under way may have been applied before the late one.
     */
    void repeatDue(SubscriptionTarget target, List<OrderKeys> busy, Instant now) {
        database.list(
                        TAKE_DUE,
                        row -> Map.entry(row.getString(1), row.getLong(2)),
                        target.id(),
                        now,
                        OrderKeys.eventIds(busy))
                .forEach(late -> repeatLatest(target, late.getKey(), late.getValue(), now));
    }

    /** The record of a success has no body, so the notification is derived from the journal again. */
    private void repeatLatest(SubscriptionTarget target, String eventId, long lateDelivery, Instant now) {
        Map<String, Notification> notifications = target.notificationsOf(eventId, database, journal).stream()
                .collect(toMap(Notification::id, notification -> notification));
        List<Recorded> recorded = database.list(
                "select id, notification_id, state, event_id, ordering_key from belfry_delivery"
                        + " where notification_id = any (?::text[]) and subscription_id = ?",
                row -> new Recorded(
                        row.getLong(1), row.getString(2), DeliveryState.stored(row.getString(3)), OrderKeys.read(row)),
                notifications.keySet().toArray(String[]::new),
                target.id());
        recorded.stream()
                .filter(delivery -> delivery.state() == DeliveryState.DELIVERED && delivery.id() > lateDelivery)
                .max(Comparator.comparingLong(Recorded::id))
                .ifPresent(latest -> {
                    database.update(
                            "update belfry_delivery set state = 'pending', failures = 0, finished_at = null, body = ?"
                                    + " where id = ?",
                            Objects.requireNonNull(notifications.get(latest.notificationId()))
                                    .toJson(true),
                            latest.id());
                    order.restart(target.id(), List.of(latest.keys()), now);
                });
    }
}
