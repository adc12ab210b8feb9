package org.belfry.service.routing.relay;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.routing.journal.View;
import org.belfry.service.routing.subscription.ListenerPortType;
import org.belfry.service.routing.subscription.TargetTypes;
import org.jspecify.annotations.Nullable;

/** Keeps this node's routes, and the broker's ports, true to an owner's rules. */
@ApplicationScoped
public class RouteLoader {
    private static final int COURIER_BATCH = 200;

    /** One statement, so that a port that was deleted and made anew is seen either before both or after both. */
    private static final String SUBSCRIPTIONS = """
            select id, name, true as open, enabled, target, view, started_after, epoch, rules_version
            from belfry_subscription where owner = ?
            union all
            select subscription_id, name, false, false, null, null, 0, 0, 0 from belfry_closed_port where owner = ?
            order by open""";

    private final Map<String, Loaded> loaded = new ConcurrentHashMap<>();

    @Inject
    Database database;

    @Inject
    TargetTypes types;

    private record Loaded(long version, Routes routes) {}

    /** Whether {@link #current} would find nothing to do. */
    boolean isCurrent(String owner, long version) {
        Loaded known = loaded.get(owner);
        return known != null && known.version() >= version;
    }

    /** The routes of at least the claim's version of the rules, for the entries still to be sent. Their queues exist. */
    Routes current(Broker broker, RelayCursor relayCursor) {
        String owner = relayCursor.owner();
        Loaded known = loaded.get(owner);
        if (known != null && known.version() >= relayCursor.version()) {
            return known.routes();
        }
        List<Route> routes = new ArrayList<>(database.list(
                "select name, view from belfry_event_group where owner = ?",
                row -> Route.topic(Addresses.topic(owner, row.getString("name")), view(row)),
                owner));
        // A port that is opened again must not be deleted again, so its tombstone goes at once, whatever follows.
        for (Row row : database.list(SUBSCRIPTIONS, result -> row(owner, result), owner, owner)) {
            Route route = row.route();
            if (route == null) {
                broker.deletePort(owner, row.name());
                database.inNewTransaction(
                        () -> database.update("delete from belfry_closed_port where subscription_id = ?", row.id()));
                continue;
            }
            routes.add(route);
            if (!route.address().equals(Addresses.DELIVERIES) && (known == null || row.version() > known.version())) {
                broker.openPort(owner, row.name(), row.enabled());
            }
        }
        Loaded fresh = new Loaded(relayCursor.version(), new Routes(routes, relayCursor.sent()));
        loaded.put(owner, fresh);
        return fresh.routes();
    }

    /** A subscription, which has no route if it was deleted. */
    private record Row(
            long id,
            String name,
            boolean enabled,
            long version,
            @Nullable Route route) {}

    private Row row(String owner, ResultSet row) throws SQLException {
        return new Row(
                row.getLong("id"),
                row.getString("name"),
                row.getBoolean("enabled"),
                row.getLong("rules_version"),
                row.getBoolean("open") ? route(owner, row) : null);
    }

    private Route route(String owner, ResultSet row) throws SQLException {
        ObjectNode target = Documents.read(row.getString("target"), ObjectNode.class);
        boolean port = types.of(target).name().equals(ListenerPortType.NAME);
        return new Route(
                row.getLong("id"),
                view(row),
                port ? Addresses.port(owner, row.getString("name")) : Addresses.DELIVERIES,
                row.getLong("started_after"),
                row.getInt("epoch"),
                port ? ListenerPortType.batch(target) : COURIER_BATCH,
                types.of(target).needsPrevious(target));
    }

    private static View view(ResultSet row) throws SQLException {
        return Documents.read(row.getString("view"), View.class);
    }
}
