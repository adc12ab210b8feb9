package org.belfry.jdbc;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Objects;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.change.ChangeRules;
import org.belfry.internal.event.EventIds;
import org.belfry.internal.event.Json;
import org.belfry.internal.jdbc.RecordedChanges;
import org.jspecify.annotations.Nullable;

/**
 * A transactional outbox. It records changes of events in the application's own transaction, and an {@link
 * OutboxForwarder} carries those that commit to Belfry. It neither commits nor closes the connection.
 *
 * <p>One event's changes take effect in the order in which they were recorded. So record a change after the statement
 * that locks or writes your own row; with JPA, flush first.
 *
 * <p>An event without a creation time gets the time at which Belfry stores it.
 *
 * <p>After an {@link SQLException}, roll the transaction back. Whether it is worth retrying is as for your own statements.
 *
 * <pre>{@code
 * insertOrder(connection, order);
 * new JdbcOutbox(connection).put(CommonBaseEvent.builder().globalInstanceId("order-7").data(order).build());
 * connection.commit();
 * }</pre>
 *
 * @since 1.1.0
 */
public final class JdbcOutbox {
    private final Connection connection;

    /** An outbox on the connection of the transaction that is running. It costs nothing to make. */
    public JdbcOutbox(Connection connection) {
        this.connection = connection;
    }

    /**
     * Records a new event, and returns its id. An event without an id gets one.
     *
     * @throws SQLException if the database refuses the row
     */
    public String publish(CommonBaseEvent event) throws SQLException {
        String id = Objects.requireNonNullElseGet(event.getGlobalInstanceId(), () -> EventIds.next(Instant.now()));
        insert("publish", id, event.toJson());
        return id;
    }

    /**
     * Records that an event is stored, or replaces the stored one with its id.
     *
     * @throws BelfryException {@code INVALID} if the event has no id; do not retry
     * @throws SQLException if the database refuses the row
     */
    public void put(CommonBaseEvent event) throws SQLException {
        insert("put", ChangeRules.idToPut(event), event.toJson());
    }

    /**
     * Records a change of some of an event's fields. Belfry refuses it if there is no such event.
     *
     * @param mergePatch a JSON merge patch (RFC 7386), such as {@code {"severity": 50}}
     * @throws BelfryException {@code INVALID} if the patch is not a JSON object; do not retry
     * @throws SQLException if the database refuses the row
     */
    public void patch(String globalInstanceId, String mergePatch) throws SQLException {
        if (!Json.parse(mergePatch).isObject()) {
            throw new BelfryException(Reason.INVALID, "A merge patch must be a JSON object");
        }
        insert("patch", globalInstanceId, mergePatch);
    }

    /**
     * Records that an event is removed. It has no effect if there is no such event.
     *
     * @throws SQLException if the database refuses the row
     */
    public void remove(String globalInstanceId) throws SQLException {
        insert("remove", globalInstanceId, null);
    }

    private void insert(String operation, String id, @Nullable String body) throws SQLException {
        try (PreparedStatement insert = connection.prepareStatement(
                "insert into belfry_app_outbox (operation, event_id, body) values (?, ?, ?)")) {
            insert.setString(1, operation);
            insert.setString(2, Objects.requireNonNull(id, "globalInstanceId"));
            insert.setString(3, body);
            insert.executeUpdate();
        }
        RecordedChanges.signalAll();
    }
}
