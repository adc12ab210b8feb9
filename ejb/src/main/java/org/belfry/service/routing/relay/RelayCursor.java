package org.belfry.service.routing.relay;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.belfry.service.platform.database.Sql;

/**
 * Where an owner stands, read by a transaction that holds its relay cursor.
 *
 * @param version of the owner's rules
 * @param behind the subscriptions that are catching up, and their cursors
 */
record RelayCursor(String owner, long sent, long head, long version, Map<Long, Long> behind) {
    /** Empty if another transaction holds the cursor. */
    static Optional<RelayCursor> take(Sql sql, String owner) {
        Map<Long, Long> behind = new HashMap<>();
        return sql.first(
                "select * from belfry_claim_relay(?)",
                row -> {
                    if (row.getObject("subscription_id") != null) {
                        behind.put(row.getLong("subscription_id"), row.getLong("own_sent"));
                    }
                    return new RelayCursor(
                            owner, row.getLong("live_sent"), row.getLong("head"), row.getLong("rules_version"), behind);
                },
                owner);
    }

    static RelayCursor await(Sql sql, String owner) {
        sql.number("select sent from belfry_relay_cursor where owner = ? for update", owner);
        return take(sql, owner).orElseThrow();
    }
}
