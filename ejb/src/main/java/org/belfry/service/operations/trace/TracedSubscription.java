package org.belfry.service.operations.trace;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.belfry.service.delivery.CircuitBreaker;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.routing.journal.Entry;
import org.belfry.service.routing.journal.Notification;
import org.belfry.service.routing.journal.RelayCursors;
import org.belfry.service.routing.journal.View;
import org.belfry.service.routing.subscription.ListenerPortType;
import org.jspecify.annotations.Nullable;

/**
 * A subscription, with its place in the journal.
 *
 * @param startedAfter the journal's head when it was made
 * @param sent the broker has had its notifications up to this position
 */
record TracedSubscription(
        long id,
        String name,
        String targetType,
        boolean enabled,
        @Nullable String disabledReason,
        View view,
        long startedAfter,
        long sent,
        boolean receiverDown) {

    static final String OF_OWNER = """
            select s.id, name, target_type, enabled, disabled_reason, view, started_after, s.sent, q.breaker, s.rules_version
            from %s s left join belfry_delivery_queue q on q.subscription_id = s.id
            where s.owner = ? order by name""".formatted(RelayCursors.SUBSCRIPTIONS);

    static TracedSubscription read(ResultSet row) throws SQLException {
        return new TracedSubscription(
                row.getLong(1),
                row.getString(2),
                row.getString(3),
                row.getBoolean(4),
                row.getString(5),
                Documents.read(row.getString(6), View.class),
                row.getLong(7),
                row.getLong(8),
                CircuitBreaker.read(row.getString("breaker"), row.getLong("rules_version"))
                        .open());
    }

    boolean isPort() {
        return targetType.equals(ListenerPortType.NAME);
    }

    /** With those that its options left out. */
    List<Notification> unfilteredNotificationsOf(List<Entry> entries) {
        return entries.stream()
                .filter(entry -> entry.position() > startedAfter)
                .flatMap(entry -> view.unfilteredNotificationOf(entry).stream())
                .toList();
    }
}
