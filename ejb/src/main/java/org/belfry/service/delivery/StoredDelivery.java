package org.belfry.service.delivery;

import java.util.Optional;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * One delivery to a webhook, shell hook or audit log, as the database has it.
 *
 * @param body the notification, while it may yet be sent
 * @param attemptedVersion the subscription's version at the last attempt, if that is known
 */
record StoredDelivery(
        long row,
        OrderKeys keys,
        Delivery delivery,
        @Nullable String body,
        @Nullable Long attemptedVersion) {
    /** A replay repeats an id. The oldest that may yet be sent is meant then, or else the latest. */
    private static final String BY_ID = """
            select %s, ordering_key, body, attempted_version from belfry_delivery
            where notification_id = ? and subscription_id = ? and state <> 'discarded'
            order by body is null, case when body is null then -id else id end limit 1""".formatted(Delivery.COLUMNS);

    static StoredDelivery require(Database database, SubscriptionTarget target, String id) {
        Optional<StoredDelivery> found = Names.isStorable(id)
                ? database.first(
                        BY_ID,
                        row -> new StoredDelivery(
                                row.getLong("id"),
                                OrderKeys.read(row),
                                Delivery.read(row),
                                row.getString("body"),
                                row.getObject("attempted_version", Long.class)),
                        id,
                        target.id())
                : Optional.empty();
        return found.orElseThrow(() -> Names.notFound("delivery", id));
    }
}
