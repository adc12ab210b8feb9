package org.belfry.service.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.belfry.service.platform.database.Database;

/**
 * Keeps each event's deliveries in order: of those pending, the first has a due time and the rest have none. Each
 * statement probes an index once for each event, so its cost does not grow with the backlog. Callers hold
 * the lock on the subscription's queue.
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
            update belfry_delivery set due_at = ?
            where due_at is null and id = any (array(select (%s) from unnest(?::text[]) event))""".formatted(firstPending("?", "event"));

    @Inject
    Database database;

    /** The query for the id of an event's first pending delivery. */
    static String firstPending(String subscription, String event) {
        return "select id from belfry_delivery where subscription_id = " + subscription + " and event_id = " + event
                + " and body is not null and finished_at is null order by id limit 1";
    }

    /** Locks a subscription's queue until the transaction ends, unless the subscription has gone. */
    boolean lock(long subscription) {
        return database.first(LOCK, row -> true, subscription).isPresent();
    }

    /** Makes the first pending delivery of each of these events due, unless it has a time already. */
    void advance(long subscription, Collection<String> events, Instant now) {
        database.update(ADVANCE, now, subscription, events.toArray(String[]::new));
    }

    /** As {@link #advance}, after earlier deliveries of these events have become pending again. */
    void restart(long subscription, Collection<String> events, Instant now) {
        database.update("""
                update belfry_delivery set due_at = null where due_at is not null and id = any (array(
                    select unnest(array(select id from belfry_delivery
                                        where subscription_id = ? and event_id = event and body is not null))
                    from unnest(?::text[]) event))""", subscription, events.toArray(String[]::new));
        advance(subscription, events, now);
    }

    /** Marks the earlier deliveries of these events as superseded, since they would overwrite newer state. */
    void supersedeBefore(long subscription, List<DueDelivery> delivered, Instant now) {
        database.update(
                """
                update belfry_delivery set state = 'dead', body = null, due_at = null, finished_at = coalesce(finished_at, ?)
                where id = any (array(
                    select unnest(array(select id from belfry_delivery
                                        where subscription_id = ? and event_id = event and body is not null and id < later))
                    from unnest(?::text[], ?::bigint[]) delivered (event, later)))""",
                now,
                subscription,
                delivered.stream().map(DueDelivery::eventId).toArray(String[]::new),
                delivered.stream().mapToLong(DueDelivery::id).toArray());
    }
}
