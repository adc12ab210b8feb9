package org.belfry.cli.dbus;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.belfry.cli.terminal.Text;

/** What the bus shows of a server's status. It holds no counts or times, so it changes only when a state or its reason does. */
record Summary(Health health, Map<String, Subscription> subscriptions) {
    static final Summary NONE = new Summary(Health.UNKNOWN, Map.of());

    /** The state is a health or {@code disabled}. */
    record Subscription(String type, String state, String message) {}

    /** Reads the reply of {@code GET /status}. Texts are escaped, since a bus disconnects a sender of a NUL. */
    static Summary of(JsonNode status) {
        Map<String, JsonNode> monitors = new HashMap<>();
        for (JsonNode monitor : status.path("monitors")) {
            monitors.put(text(monitor, "subscription"), monitor);
        }
        Map<String, Subscription> subscriptions = new TreeMap<>();
        for (JsonNode subscription : status.path("subscriptions")) {
            String name = text(subscription, "name");
            subscriptions.put(name, subscription(subscription, monitors.getOrDefault(name, MissingNode.getInstance())));
        }
        return new Summary(Health.named(text(status, "health")), subscriptions);
    }

    /** The same subscriptions while the server is away. The reason is left out, since every local user may read this. */
    Summary unknown() {
        Map<String, Subscription> unknown = new TreeMap<>();
        subscriptions.forEach((name, last) -> unknown.put(
                name, new Subscription(last.type(), Health.UNKNOWN.toString(), "The status could not be read")));
        return new Summary(Health.UNKNOWN, unknown);
    }

    private static Subscription subscription(JsonNode subscription, JsonNode monitor) {
        String type = text(subscription, "type");
        Health health = monitor.isMissingNode() ? Health.OK : Health.named(text(monitor, "status"));
        if (health == Health.OK && !subscription.path("enabled").asBoolean()) {
            return new Subscription(type, "disabled", "The subscription is disabled");
        }
        // A healthy port's detail has the time of its last ping, which would be a change at every ping.
        boolean healthyPort = health == Health.OK && text(monitor, "type").equals("subscriber");
        return new Subscription(type, health.toString(), healthyPort ? "No ping is overdue" : text(monitor, "detail"));
    }

    private static String text(JsonNode object, String field) {
        return Text.safe(Text.of(object.path(field)));
    }
}
