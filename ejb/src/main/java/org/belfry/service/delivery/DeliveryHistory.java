package org.belfry.service.delivery;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.Page;
import org.jspecify.annotations.Nullable;

/** Lists deliveries, whether the database keeps them or, for a listener port, the broker. */
@ApplicationScoped
public class DeliveryHistory {
    private static final String OF_EVENT = """
            select subscription_id, %s from belfry_delivery where id = any (array(
                select id from belfry_delivery where notification_id = any (?::text[])
                union
                select unsent.id from belfry_subscription s,
                    lateral (select id from belfry_delivery where subscription_id = s.id and event_id = ? and body is not null
                             order by id limit 100) unsent
                where owner = ?))
            order by id""".formatted(Delivery.COLUMNS);

    @Inject
    Database database;

    @Inject
    SubscriptionTargets targets;

    @Inject
    PortResends resends;

    /** Which deliveries to list. Without a state, all are. */
    public record Filter(
            @Nullable DeliveryState state,
            boolean newestFirst,
            @Nullable String after,
            int limit) {}

    public Page<Delivery> list(String owner, String subscription, Filter filter) {
        SubscriptionTarget target = targets.require(owner, subscription);
        List<ListedDelivery> rows = new ArrayList<>();
        for (DeliveryState state : filter.state() == null ? DeliveryState.LISTED : List.of(filter.state())) {
            rows.addAll(target.isPort() ? atBroker(target, state, filter) : recorded(target, state, filter));
        }
        Comparator<ListedDelivery> oldestFirst = Comparator.comparingLong(ListedDelivery::place);
        rows.sort(filter.newestFirst() ? oldestFirst.reversed() : oldestFirst);
        return Page.of(rows, filter.limit(), row -> Long.toString(row.place())).map(ListedDelivery::delivery);
    }

    private List<ListedDelivery> atBroker(SubscriptionTarget port, DeliveryState state, Filter filter) {
        List<ListedDelivery> rows = new PortQueues(port.owner(), port.name()).list(state, filter);
        if (state != DeliveryState.DEAD) {
            return rows;
        }
        Predicate<Delivery> superseded = resends.superseded(port.owner(), port.name());
        return rows.stream()
                .limit(filter.limit() + 1L)
                .map(row -> superseded.test(row.delivery())
                        ? new ListedDelivery(row.place(), row.delivery().asSuperseded())
                        : row)
                .toList();
    }

    /**
     * An event's deliveries to webhooks, shell hooks and audit logs, by the id of their subscription and oldest first:
     * those of the given notifications, and some of any others that may yet be sent.
     */
    public Map<Long, List<Delivery>> ofEvent(String owner, String eventId, List<String> notificationIds) {
        return database
                .list(
                        OF_EVENT,
                        row -> Map.entry(row.getLong("subscription_id"), Delivery.read(row)),
                        notificationIds.toArray(String[]::new),
                        eventId,
                        owner)
                .stream()
                .collect(groupingBy(Map.Entry::getKey, mapping(Map.Entry::getValue, toList())));
    }

    private List<ListedDelivery> recorded(SubscriptionTarget target, DeliveryState state, Filter filter) {
        return database.list(
                "select " + Delivery.COLUMNS + " from belfry_delivery where subscription_id = ? and state = ? and "
                        + (filter.newestFirst() ? "id < ? order by id desc" : "id > ? order by id") + " limit ?",
                row -> new ListedDelivery(row.getLong("id"), Delivery.read(row)),
                target.id(),
                state.toString(),
                ListedDelivery.cursor(filter.after(), filter.newestFirst() ? Long.MAX_VALUE : 0),
                filter.limit() + 1);
    }
}
