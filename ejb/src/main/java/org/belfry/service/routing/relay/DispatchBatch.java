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
record DispatchBatch(Sql sql, RelayCursor relayCursor, Routes routes, SendBuffer buffer) {
    /** The commit need not wait for the disk: if a crash takes it back, the batch is sent again with the same ids. */
    private static final String ADVANCE =
            "update belfry_relay_cursor set sent = ? where owner = ? returning set_config('synchronous_commit', 'off', true)";

    /** Says whether more can be sent at once. */
    boolean send() {
        boolean more = catchUp();
        more |= sendLive() < relayCursor.head();
        buffer.flush();
        return more;
    }

    /** Returns the position that the cursor has reached. */
    private long sendLive() {
        if (relayCursor.sent() == relayCursor.head()) {
            return relayCursor.head();
        }
        List<Entry> entries = Journal.read(sql, relayCursor.owner(), relayCursor.sent(), relayCursor.head());
        Map<Route, List<Notification>> sorted = routes.sort(entries);
        Set<String> heard = buffer.subscribed(sorted.keySet().stream()
                .filter(Route::isTopic)
                .map(Route::address)
                .collect(Collectors.toSet()));
        sorted.forEach((route, notifications) -> {
            if (route.isTopic()
                    ? !heard.contains(route.address())
                    : relayCursor.behind().containsKey(route.subscription())) {
                return;
            }
            if (buffer.hasRoom(route)) {
                buffer.add(route, notifications);
            } else {
                sql.update(
                        "insert into belfry_catch_up values (?, ?, ?)",
                        route.subscription(),
                        relayCursor.owner(),
                        relayCursor.sent());
            }
        });
        buffer.flush(); // Now, so that consumers need not wait for the statement below.
        long reached = entries.get(entries.size() - 1).position();
        sql.list(ADVANCE, row -> true, reached, relayCursor.owner());
        return reached;
    }

    /** Those that catch up leave {@code claim.behind()}. Says whether any other made headway. */
    private boolean catchUp() {
        boolean headway = false;
        for (Map.Entry<Long, Long> cursor : Map.copyOf(relayCursor.behind()).entrySet()) {
            Route route = routes.ofSubscription(cursor.getKey()).orElse(null);
            if (route != null && !buffer.hasRoom(route)) {
                continue;
            }
            long reached = relayCursor.sent();
            if (route != null && cursor.getValue() < relayCursor.sent()) {
                List<Entry> entries = Journal.read(sql, relayCursor.owner(), cursor.getValue(), relayCursor.sent());
                buffer.add(
                        route,
                        entries.stream()
                                .flatMap(entry -> route.notificationOf(entry, Selector::matches).stream())
                                .toList());
                reached = entries.get(entries.size() - 1).position();
            }
            if (reached == relayCursor.sent()) {
                sql.update("delete from belfry_catch_up where subscription_id = ?", cursor.getKey());
                relayCursor.behind().remove(cursor.getKey());
            } else {
                sql.update("update belfry_catch_up set sent = ? where subscription_id = ?", reached, cursor.getKey());
                headway = true;
            }
        }
        return headway;
    }
}
