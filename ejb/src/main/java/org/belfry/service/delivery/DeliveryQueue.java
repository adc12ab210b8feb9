package org.belfry.service.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.belfry.service.delivery.sender.DeliveryPolicy;
import org.belfry.service.platform.database.Clause;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.RowReader;
import org.belfry.service.platform.text.Documents;
import org.jspecify.annotations.Nullable;

/** Loads a subscription's due deliveries and records their results, in batches, for the holder of its lease. */
@ApplicationScoped
public class DeliveryQueue {
    private static final int ATTEMPTS_KEPT = 25;

    /** A delivery that lost its due time while it was under way has been put behind a retried dead letter. */
    private static final String RECORD = """
            update belfry_delivery d
            set state = r.state,
                failures = r.failures,
                attempts = d.attempts[greatest(1, cardinality(d.attempts) + 2 - %d):] || r.attempt,
                attempted_version = coalesce(?::bigint, d.attempted_version),
                due_at = case when d.due_at is not null then r.due_at end,
                finished_at = case when r.state <> 'pending' then r.ended end,
                body = case when r.state <> 'delivered' then d.body end
            from unnest(?::bigint[], ?::text[], ?::integer[], ?::text[], ?::timestamptz[], ?::timestamptz[])
                r (id, state, failures, attempt, due_at, ended)
            where d.id = r.id and (d.state <> 'discarded' or r.state = 'delivered')""".formatted(ATTEMPTS_KEPT);

    private static final String LOAD = """
            select id, event_id, ordering_key, failures, body from (
                select *, sum(octet_length(body)) over (order by due_at, id rows unbounded preceding) as bytes
                from (select id, event_id, ordering_key, failures, body, due_at from belfry_delivery
                      where %s and subscription_id = ? and event_id not in (select unnest(?::text[]))
                        and (ordering_key is null or ordering_key not in (select unnest(?::text[])))
                      order by %s limit ?) due) sized
            where bytes - octet_length(body) < ?""";

    @Inject
    Database database;

    @Inject
    EventOrder order;

    /** How much more a sender pool can load, and the keys of the deliveries that it has loaded. */
    record Capacity(int deliveries, long bytes, List<OrderKeys> busy) {
        /** Whether nothing is loaded. */
        boolean isIdle() {
            return busy.isEmpty();
        }
    }

    /** The deliveries that are due, the longest overdue first. */
    List<DueDelivery> due(long subscription, Capacity capacity, Instant now) {
        return load(subscription, capacity, Clause.of("due_at <= ?", now), "due_at, id");
    }

    /** The due delivery to probe a receiver with, if there is one. Nothing else may be loaded. */
    List<DueDelivery> probe(long subscription, boolean newest, Instant now) {
        return load(
                subscription,
                new Capacity(1, 1, List.of()),
                Clause.of("due_at <= ?", now),
                newest ? "due_at desc, id desc" : "due_at, id");
    }

    /** The deliveries whose retry schedule had run out by a time, while the breaker held them back. Each gets one last attempt. */
    List<DueDelivery> expired(long subscription, Capacity capacity, DeliveryPolicy policy, Instant time) {
        Clause expired = Clause.of(
                "due_at <= ? and due_at + coalesce((?::bigint[])[failures + 1], 0) * interval '1 ms' <= ?",
                time,
                policy.millisLeft(),
                time);
        return load(subscription, capacity, expired, "due_at, id").stream()
                .map(one ->
                        new DueDelivery(one.id(), one.keys(), policy.retries().size(), one.body()))
                .toList();
    }

    private List<DueDelivery> load(long subscription, Capacity capacity, Clause condition, String orderBy) {
        List<Object> arguments = new ArrayList<>(condition.arguments());
        Collections.addAll(
                arguments,
                subscription,
                OrderKeys.eventIds(capacity.busy()),
                OrderKeys.orderingKeys(capacity.busy()),
                capacity.deliveries(),
                capacity.bytes());
        return database.list(
                LOAD.formatted(condition.sql(), orderBy),
                row -> new DueDelivery(
                        row.getLong("id"), OrderKeys.read(row), row.getInt("failures"), row.getString("body")),
                arguments.toArray());
    }

    /** When the next delivery falls due, of those that are not due yet. */
    Optional<Instant> nextDue(long subscription, Instant now) {
        return database.first(
                "select due_at from belfry_delivery where subscription_id = ? and due_at > ? order by due_at limit 1",
                row -> RowReader.instant(row, "due_at"),
                subscription,
                now);
    }

    List<Long> discardedAmong(long[] ids) {
        return ids.length == 0
                ? List.of()
                : database.list(
                        "select id from belfry_delivery where id = any (?::bigint[]) and state = 'discarded'",
                        row -> row.getLong(1),
                        (Object) ids);
    }

    /** {@code version} is that of the subscription which the attempts were made for, or null if nothing was sent. */
    void record(
            long subscription,
            @Nullable Long version,
            List<CompletedAttempt> results,
            DeliveryPolicy policy,
            Instant now) {
        if (results.isEmpty()) {
            return;
        }
        List<DueDelivery> delivered = new ArrayList<>();
        String[] states = new String[results.size()];
        @Nullable String[] retries = new String[results.size()];
        for (int i = 0; i < states.length; i++) {
            CompletedAttempt result = results.get(i);
            Optional<Instant> retry = result.retryAt(policy);
            retries[i] = retry.map(Instant::toString).orElse(null);
            if (result.outcome().delivered()) {
                delivered.add(result.delivery());
                states[i] = DeliveryState.DELIVERED.toString();
            } else {
                states[i] = (retry.isPresent() ? DeliveryState.PENDING : DeliveryState.DEAD).toString();
            }
        }
        database.update(
                RECORD,
                version,
                results.stream().mapToLong(result -> result.delivery().id()).toArray(),
                states,
                results.stream().mapToInt(CompletedAttempt::failures).toArray(),
                results.stream()
                        .map(result -> Documents.write(Attempt.of(result.outcome(), result.started(), result.ended())))
                        .toArray(String[]::new),
                retries,
                results.stream().map(result -> result.ended().toString()).toArray(String[]::new));
        List<OrderKeys> ended = new ArrayList<>();
        results.forEach(result -> ended.add(result.delivery().keys()));
        if (!delivered.isEmpty()) {
            database.update(
                    "update belfry_delivery_queue set delivered = delivered + ? where subscription_id = ?",
                    delivered.size(),
                    subscription);
            ended.addAll(order.supersedeBefore(subscription, delivered, now));
        }
        order.advance(subscription, ended, now);
    }
}
