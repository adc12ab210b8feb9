package org.belfry.service.relay;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.link.Broker;
import org.belfry.internal.link.Link;
import org.belfry.internal.selector.Selector;
import org.belfry.service.database.Database;
import org.belfry.service.journal.Entry;
import org.belfry.service.journal.Journal;
import org.belfry.service.journal.Notification;

/**
 * Sends an owner's journal to the broker, a batch at a time. One cursor serves all routes. A subscription that is being
 * replayed, or whose queue is full, gets a cursor of its own until it has caught up, so it holds up no other.
 */
@ApplicationScoped
public class Dispatcher {
    /** The commit need not wait for the disk: if a crash takes it back, the batch is sent again with the same ids. */
    private static final String ADVANCE =
            "update relay_cursor set sent = ? where owner = ? returning set_config('synchronous_commit', 'off', true)";

    @Inject
    Database database;

    @Inject
    Journal journal;

    @Inject
    RouteLoader loader;

    /** Where an owner stands, read under the lock on its cursor. {@code behind} maps subscriptions to their cursors. */
    private record State(long sent, long head, long version, Map<Long, Long> behind) {}

    /** Sends one batch, and says whether more can be sent at once. Does nothing if another node is at it. */
    boolean dispatch(String owner) {
        Broker broker = broker();
        return database.inTransaction(() -> claim(owner)
                .map(state -> {
                    Routes routes = loader.current(broker, owner, state.version(), state.sent());
                    Shipment shipment = new Shipment(broker);
                    boolean more = catchUp(owner, state, routes, shipment);
                    more |= sendLive(owner, state, routes, shipment) < state.head();
                    shipment.flush();
                    return more;
                })
                .orElse(false));
    }

    /** Makes the broker's ports what the owner's subscriptions say, now. */
    public void syncPorts(String owner) {
        Broker broker = broker();
        database.inNewTransaction(() -> {
            database.number("select sent from relay_cursor where owner = ? for update", owner);
            State state = claim(owner).orElseThrow();
            return loader.current(broker, owner, state.version(), state.sent());
        });
    }

    /** As {@link #syncPorts}, but while the broker is away it is left to the relay. */
    public void syncPortsIfPossible(String owner) {
        try {
            syncPorts(owner);
        } catch (BelfryException e) {
            if (e.getReason() != Reason.UNAVAILABLE) {
                throw e;
            }
        }
    }

    private Optional<State> claim(String owner) {
        Map<Long, Long> behind = new HashMap<>();
        return database.first(
                "select * from claim_relay(?)",
                row -> {
                    if (row.getObject("subscription_id") != null) {
                        behind.put(row.getLong("subscription_id"), row.getLong("own_sent"));
                    }
                    return new State(
                            row.getLong("live_sent"), row.getLong("head"), row.getLong("rules_version"), behind);
                },
                owner);
    }

    /** Returns the position that the cursor has reached. */
    private long sendLive(String owner, State state, Routes routes, Shipment shipment) {
        if (state.sent() == state.head()) {
            return state.head();
        }
        List<Entry> entries = journal.read(owner, state.sent(), state.head());
        Map<Route, List<Notification>> sorted = routes.sort(entries);
        Set<String> heard = shipment.subscribed(sorted.keySet().stream()
                .filter(Route::isTopic)
                .map(Route::address)
                .collect(Collectors.toSet()));
        sorted.forEach((route, notifications) -> {
            if (route.isTopic()
                    ? !heard.contains(route.address())
                    : state.behind().containsKey(route.subscription())) {
                return;
            }
            if (shipment.hasRoom(route)) {
                shipment.add(route, notifications);
            } else {
                database.update("insert into catch_up values (?, ?, ?)", route.subscription(), owner, state.sent());
            }
        });
        long reached = entries.get(entries.size() - 1).position();
        database.list(ADVANCE, row -> true, reached, owner);
        return reached;
    }

    /** Those that catch up leave {@code state.behind()}. Says whether any other made headway. */
    private boolean catchUp(String owner, State state, Routes routes, Shipment shipment) {
        boolean headway = false;
        for (Map.Entry<Long, Long> cursor : Map.copyOf(state.behind()).entrySet()) {
            Route route = routes.ofSubscription(cursor.getKey()).orElse(null);
            if (route != null && !shipment.hasRoom(route)) {
                continue;
            }
            long reached = state.sent();
            if (route != null && cursor.getValue() < state.sent()) {
                List<Entry> entries = journal.read(owner, cursor.getValue(), state.sent());
                shipment.add(
                        route,
                        entries.stream()
                                .flatMap(entry -> route.notificationOf(entry, Selector::matches).stream())
                                .toList());
                reached = entries.get(entries.size() - 1).position();
            }
            if (reached == state.sent()) {
                database.update("delete from catch_up where subscription_id = ?", cursor.getKey());
                state.behind().remove(cursor.getKey());
            } else {
                database.update("update catch_up set sent = ? where subscription_id = ?", reached, cursor.getKey());
                headway = true;
            }
        }
        return headway;
    }

    private static Broker broker() {
        return Link.broker()
                .orElseThrow(() -> new BelfryException(Reason.UNAVAILABLE, "Belfry's resource adapter is not running"));
    }
}
