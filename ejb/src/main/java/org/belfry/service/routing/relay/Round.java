package org.belfry.service.routing.relay;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.belfry.internal.selector.Selector;
import org.belfry.service.platform.database.Sql;
import org.belfry.service.routing.journal.Entry;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.Notification;

/**
 * Sends one batch of an owner's journal. One cursor serves all routes. A subscription that is being replayed, or whose
 * queue is full, gets a cursor of its own until it has caught up, so it holds up no other.
 */
record Round(Sql sql, Claim claim, Routes routes, Shipment shipment) {
    /** The commit need not wait for the disk: if a crash takes it back, the batch is sent again with the same ids. */
    private static final String ADVANCE =
            "update relay_cursor set sent = ? where owner = ? returning set_config('synchronous_commit', 'off', true)";

    /** Says whether more can be sent at once. */
    boolean send() {
        boolean more = catchUp();
        more |= sendLive() < claim.head();
        shipment.flush();
        return more;
    }

    /** Returns the position that the cursor has reached. */
    private long sendLive() {
        if (claim.sent() == claim.head()) {
            return claim.head();
        }
        List<Entry> entries = Journal.read(sql, claim.owner(), claim.sent(), claim.head());
        Map<Route, List<Notification>> sorted = routes.sort(entries);
        Set<String> heard = shipment.subscribed(sorted.keySet().stream()
                .filter(Route::isTopic)
                .map(Route::address)
                .collect(Collectors.toSet()));
        sorted.forEach((route, notifications) -> {
            if (route.isTopic()
                    ? !heard.contains(route.address())
                    : claim.behind().containsKey(route.subscription())) {
                return;
            }
            if (shipment.hasRoom(route)) {
                shipment.add(route, notifications);
            } else {
                sql.update("insert into catch_up values (?, ?, ?)", route.subscription(), claim.owner(), claim.sent());
            }
        });
        shipment.flush(); // Now, so that consumers need not wait for the statement below.
        long reached = entries.get(entries.size() - 1).position();
        sql.list(ADVANCE, row -> true, reached, claim.owner());
        return reached;
    }

    /** Those that catch up leave {@code claim.behind()}. Says whether any other made headway. */
    private boolean catchUp() {
        boolean headway = false;
        for (Map.Entry<Long, Long> cursor : Map.copyOf(claim.behind()).entrySet()) {
            Route route = routes.ofSubscription(cursor.getKey()).orElse(null);
            if (route != null && !shipment.hasRoom(route)) {
                continue;
            }
            long reached = claim.sent();
            if (route != null && cursor.getValue() < claim.sent()) {
                List<Entry> entries = Journal.read(sql, claim.owner(), cursor.getValue(), claim.sent());
                shipment.add(
                        route,
                        entries.stream()
                                .flatMap(entry -> route.notificationOf(entry, Selector::matches).stream())
                                .toList());
                reached = entries.get(entries.size() - 1).position();
            }
            if (reached == claim.sent()) {
                sql.update("delete from catch_up where subscription_id = ?", cursor.getKey());
                claim.behind().remove(cursor.getKey());
            } else {
                sql.update("update catch_up set sent = ? where subscription_id = ?", reached, cursor.getKey());
                headway = true;
            }
        }
        return headway;
    }
}
