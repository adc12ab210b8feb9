package org.belfry.service.delivery;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a delivery is ordered by. It waits for the earlier ones of its event, and for those of its ordering key. */
record OrderKeys(String eventId, @Nullable String orderingKey) {
    /** From the columns {@code event_id} and {@code ordering_key}. */
    static OrderKeys read(ResultSet row) throws SQLException {
        return new OrderKeys(row.getString("event_id"), row.getString("ordering_key"));
    }

    static String[] eventIds(Collection<OrderKeys> keys) {
        return keys.stream().map(OrderKeys::eventId).distinct().toArray(String[]::new);
    }

    static String[] orderingKeys(Collection<OrderKeys> keys) {
        return keys.stream()
                .map(OrderKeys::orderingKey)
                .filter(Objects::nonNull)
                .distinct()
                .toArray(String[]::new);
    }
}
