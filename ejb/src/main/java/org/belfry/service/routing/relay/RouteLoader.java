package org.belfry.service.routing.relay;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.routing.journal.RelayCursor;
import org.belfry.service.routing.journal.View;
import org.belfry.service.routing.subscription.ListenerPortType;
import org.jspecify.annotations.Nullable;

/** Makes this node's routes, and the broker's ports, follow an owner's rules. */
public final class RouteLoader {
    private static final String TOPICS = """
            select name, view, started_after, id, 1 as live from belfry_event_group where owner = ?
            union all
            select name, view, started_after, id, 0 from belfry_deleted_group where owner = ? and ended_at > ?
            order by live, id""";

    /** One statement, so that a port that was deleted and made anew is seen either before both or after both. */
    private static final String SUBSCRIPTIONS = """
            select id, name, true as open, enabled, target, view, started_after, epoch, rules_version
            from belfry_subscription where owner = ?
            union all
            select subscription_id, name, false, false, null, null, 0, 0, 0 from belfry_closed_port where owner = ?
            order by open""";

    private final Map<String, Loaded> loaded = new ConcurrentHashMap<>();
    private final Map<String, Loaded> loadedWithoutBroker = new ConcurrentHashMap<>();
    private final Database database;
    private final Predicate<ObjectNode> needsPrevious;

    /** Versions are only compared for equality, since they go backwards when the database is set back. */
    private record Loaded(long version, long after, Routes routes, Set<Port> ports) {
        boolean serves(long rulesVersion, long sent) {
            return version == rulesVersion && after <= sent;
        }
    }

    private record Port(String name, boolean enabled, int partitions, long version) {}

    /** A subscription, which has no route if it was deleted. */
    private record Row(long id, Port port, @Nullable Route route) {}

    /** The predicate says whether a target's notifications carry the event as it was before. */
    public RouteLoader(Database database, Predicate<ObjectNode> needsPrevious) {
        this.database = database;
        this.needsPrevious = needsPrevious;
    }

    boolean isCurrent(String owner, long version) {
        Loaded known = loaded.get(owner);
        return known != null && known.version() == version;
    }

    /** The routes for the entries still to be sent, unless they must be loaded first. Their queues exist. */
    Optional<Routes> current(RelayCursor cursor) {
        return Optional.ofNullable(loaded.get(cursor.owner()))
                .filter(known -> known.serves(cursor.rulesVersion(), cursor.sent()))
                .map(Loaded::routes);
    }

    /**
     * Opens and deletes ports. The routes count only once the transaction has committed: until then a deleted port may
     * be deleted again, and so nothing may be sent to a new port of the same name.
     */
    void load(Broker broker, RelayCursor cursor) {
        String owner = cursor.owner();
        Loaded known = loaded.get(owner);
        List<Route> routes = new ArrayList<>(database.list(
                TOPICS,
                row -> Route.topic(
                        Addresses.topic(owner, row.getString("name")), view(row), row.getLong("started_after")),
                owner,
                owner,
                cursor.sent()));
        Set<Port> ports = new HashSet<>();
        Set<String> deleted = new HashSet<>();
        for (Row row : database.list(SUBSCRIPTIONS, result -> row(owner, result), owner, owner)) {
            database.keepAlive();
            Port port = row.port();
            Route route = row.route();
            if (route == null) {
                broker.deletePort(owner, port.name());
                deleted.add(port.name());
                database.update("delete from belfry_closed_port where subscription_id = ?", row.id());
                continue;
            }
            routes.add(route);
            if (!route.isDelivery()) {
                ports.add(port);
                if (known == null || !known.ports().contains(port) || deleted.contains(port.name())) {
                    broker.openPort(owner, port.name(), port.enabled(), port.partitions());
                }
            }
        }
        Loaded fresh = new Loaded(cursor.rulesVersion(), cursor.sent(), new Routes(routes, cursor.sent()), ports);
        loadedWithoutBroker.remove(owner);
        database.afterCommit(() -> loaded.put(owner, fresh));
    }

    /** The routes to the {@link DeliveryStore} alone, which need no broker. */
    Routes ofDeliveries(RelayCursor cursor) {
        String owner = cursor.owner();
        Loaded known = loadedWithoutBroker.get(owner);
        if (known != null && known.serves(cursor.rulesVersion(), cursor.enqueued())) {
            return known.routes();
        }
        List<Route> routes = database.list(SUBSCRIPTIONS, result -> row(owner, result), owner, owner).stream()
                .flatMap(row -> Stream.ofNullable(row.route()))
                .filter(Route::isDelivery)
                .toList();
        Loaded fresh =
                new Loaded(cursor.rulesVersion(), cursor.enqueued(), new Routes(routes, cursor.enqueued()), Set.of());
        loadedWithoutBroker.put(owner, fresh);
        return fresh.routes();
    }

    private Row row(String owner, ResultSet row) throws SQLException {
        boolean open = row.getBoolean("open");
        ObjectNode target =
                open ? Documents.read(row.getString("target"), ObjectNode.class) : ListenerPortType.target();
        return new Row(
                row.getLong("id"),
                new Port(
                        row.getString("name"),
                        row.getBoolean("enabled"),
                        ListenerPortType.partitions(target),
                        row.getLong("rules_version")),
                open ? route(owner, row, target) : null);
    }

    private Route route(String owner, ResultSet row, ObjectNode target) throws SQLException {
        boolean port = target.path("type").asText().equals(ListenerPortType.NAME);
        return new Route(
                row.getLong("id"),
                view(row),
                port ? Addresses.port(owner, row.getString("name")) : null,
                row.getLong("started_after"),
                row.getInt("epoch"),
                ListenerPortType.batch(target),
                needsPrevious.test(target));
    }

    private static View view(ResultSet row) throws SQLException {
        return Documents.read(row.getString("view"), View.class);
    }
}
