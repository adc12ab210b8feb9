package org.belfry.service.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.belfry.service.platform.database.Database;

/**
 * Keeps the deliveries of each event, and of each ordering key, in order: a pending one has a due time only if it is the
 * first of both. Advancing probes an index once for each event and key, so its cost does not grow with the backlog.
 * Callers hold the lock on the subscription's queue.
 */
@ApplicationScoped
public class EventOrder {
    /**
     * Evaluated with each lock. PostgreSQL would otherwise keep plans that it made while the table was small, and read
     * all of it for each event of a burst.
     */
    static final String PLAN_AFRESH = "set_config('plan_cache_mode', 'force_custom_plan', true)";

    private static final String LOCK = """
            insert into belfry_delivery_queue (subscription_id) select id from belfry_subscription where id = ?
            on conflict (subscription_id) do update set holder = belfry_delivery_queue.holder
            returning\s""" + PLAN_AFRESH;

    private static final String ADVANCE = """
            update belfry_delivery d set due_at = ?
            where due_at is null
              and id = any (array(select (%s) from unnest(?::text[]) event
                                  union all select (%s) from unnest(?::text[]) key))
              and (ordering_key is null or id = (%s) and id = (%s))""".formatted(
                    firstPending("?", "event"),
                    firstPendingOfKey("?", "key"),
                    firstPending("d.subscription_id", "d.event_id"),
                    firstPendingOfKey("d.subscription_id", "d.ordering_key"));

    private static final String CLEAR_DUE = """
            update belfry_delivery set due_at = null where due_at is not null and id = any (array(
                select unnest(array(select id from belfry_delivery
                                    where subscription_id = ? and event_id = event and body is not null))
                from unnest(?::text[]) event
                union all
                select unnest(array(select id from belfry_delivery
                                    where subscription_id = ? and ordering_key = key and finished_at is null))
                from unnest(?::text[]) key))""";

    @Inject
    Database database;

    /** The query for the id of an event's first pending delivery. */
    static String firstPending(String subscription, String event) {
        return "select id from belfry_delivery where subscription_id = " + subscription + " and event_id = " + event
                + " and body is not null and finished_at is null order by id limit 1";
    }

    /** The query for the id of an ordering key's first pending delivery. */
    static String firstPendingOfKey(String subscription, String key) {
        return "select id from belfry_delivery where subscription_id = " + subscription + " and ordering_key = " + key
                + " and finished_at is null order by id limit 1";
    }

    /** Locks a subscription's queue until the transaction ends, unless the subscription has gone. */
    boolean lock(long subscription) {
        return database.first(LOCK, row -> true, subscription).isPresent();
    }

    /** Makes the first pending delivery of each of these events and keys due, unless it has a time or must wait. */
    void advance(long subscription, Collection<OrderKeys> keys, Instant now) {
        database.update(
                ADVANCE, now, subscription, OrderKeys.eventIds(keys), subscription, OrderKeys.orderingKeys(keys));
    }

    /** As {@link #advance}, after earlier deliveries of these events and keys have become pending again. */
    void restart(long subscription, Collection<OrderKeys> keys, Instant now) {
        database.update(CLEAR_DUE, subscription, OrderKeys.eventIds(keys), subscription, OrderKeys.orderingKeys(keys));
        advance(subscription, keys, now);
    }

    /** Supersedes the earlier deliveries of these events, which would overwrite newer state. Returns their keys. */
    List<OrderKeys> supersedeBefore(long subscription, List<DueDelivery> delivered, Instant now) {
        return database.list(
                """
                update belfry_delivery set state = 'dead', body = null, due_at = null, finished_at = coalesce(finished_at, ?)
                where id = any (array(
                    select unnest(array(select id from belfry_delivery
                                        where subscription_id = ? and event_id = event and body is not null and id < later))
                    from unnest(?::text[], ?::bigint[]) delivered (event, later)))
                returning event_id, ordering_key""",
                OrderKeys::read,
                now,
                subscription,
                delivered.stream().map(DueDelivery::eventId).toArray(String[]::new),
                delivered.stream().mapToLong(DueDelivery::id).toArray());
    }
}
