package org.belfry.service.delivery;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.Notification;
import org.belfry.service.routing.journal.View;
import org.belfry.service.routing.subscription.ListenerPortType;

/**
 * The fields of a subscription that delivery needs.
 *
 * @param version differs after every change to the subscription
 * @param storedTarget JSON, with its secrets sealed
 */
record SubscriptionTarget(
        long id, String owner, String name, String group, long version, String type, String storedTarget) {
    static final String SELECT =
            "select id, owner, name, group_name, rules_version, target_type, target from belfry_subscription";

    static SubscriptionTarget read(ResultSet row) throws SQLException {
        return new SubscriptionTarget(
                row.getLong(1),
                row.getString(2),
                row.getString(3),
                row.getString(4),
                row.getLong(5),
                row.getString(6),
                row.getString(7));
    }

    boolean isPort() {
        return type.equals(ListenerPortType.NAME);
    }

    ObjectNode fields() {
        return Documents.read(storedTarget, ObjectNode.class);
    }

    /** The subscription's notifications of one event, derived again from what the journal still has. */
    List<Notification> notificationsOf(String eventId, Database database, Journal journal) {
        return database
                .first(
                        "select view from belfry_subscription where id = ?",
                        row -> Documents.read(row.getString(1), View.class),
                        id)
                .stream()
                .flatMap(view ->
                        journal.ofEvent(owner, eventId).stream().flatMap(entry -> view.notificationOf(entry).stream()))
                .toList();
    }
}
