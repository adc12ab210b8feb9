package org.belfry.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.belfry.EventNotification;
import org.belfry.NotificationHelper;
import org.belfry.internal.jdbc.Statements;

/**
 * Gives a consumer with a database an exactly-once effect (an idempotent consumer). It keeps each event's last {@link
 * EventNotification#getOrder() order} in the transaction that applies the notification. Safe to share between threads.
 *
 * <pre>{@code
 * if (applied.record(connection, notification) == AppliedNotifications.Result.NEW) {
 *     apply(connection, notification);
 * }
 * connection.commit();
 * }</pre>
 *
 * @since 1.1.0
 */
public final class AppliedNotifications {
    private static final String LAST = "select last_order from belfry_app_applied where consumer = ? and event_id = ?";

    private final String consumer;

    /** What a notification is to this consumer. */
    public enum Result {
        /** Later than all that were applied for its event: apply it. */
        NEW,
        /** The last one that was applied: skip it. */
        REPEAT,
        /** Earlier than the last one that was applied: skip it. */
        STALE
    }

    /** The record of one consumer of one subscription. Those that share a database need different names. */
    public AppliedNotifications(String consumer) {
        this.consumer = consumer;
    }

    /**
     * Says whether the notification is new, and if so records it in the connection's transaction. Other transactions
     * that record a notification of the same event wait until this one ends.
     *
     * @throws IllegalStateException if the connection is in auto-commit mode, where a failure after this call would lose
     *     the notification
     * @throws SQLException also if another transaction records the event's first notification at the same moment; roll
     *     back, and let the notification come again
     */
    public Result record(Connection connection, EventNotification notification) throws SQLException {
        if (connection.getAutoCommit()) {
            throw new IllegalStateException(
                    "Record a notification in the transaction that applies it: this connection is in auto-commit mode");
        }
        Statements sql = new Statements(connection);
        String id = notification.getGlobalInstanceId();
        String order = notification.getOrder();
        String removedAt = notification.getNotificationType() == NotificationHelper.REMOVE_EVENT_NOTIFICATION_TYPE
                ? "current_timestamp"
                : "null";
        // On MariaDB, locking a row that is missing would lock its neighbours' places too, and inserts would deadlock.
        List<String> last = sql.list(LAST, row -> row.getString(1), consumer, id);
        if (!last.isEmpty()) {
            last = sql.list(LAST + " for update", row -> row.getString(1), consumer, id);
        }
        if (last.isEmpty()) {
            sql.update(
                    "insert into belfry_app_applied (consumer, event_id, last_order, removed_at) values (?, ?, ?, "
                            + removedAt + ")",
                    consumer,
                    id,
                    order);
            return Result.NEW;
        }
        int comparison = order.compareTo(last.get(0));
        if (comparison <= 0) {
            return comparison == 0 ? Result.REPEAT : Result.STALE;
        }
        sql.update(
                "update belfry_app_applied set last_order = ?, removed_at = " + removedAt
                        + " where consumer = ? and event_id = ?",
                order,
                consumer,
                id);
        return Result.NEW;
    }
}
