package org.belfry.cli.admin;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.belfry.cli.terminal.Text;
import org.belfry.internal.event.Json;

/** What happens to a stored subscription when a whole new one takes its place. */
record Replacement(JsonNode stored, JsonNode wanted) {
    private static final Set<String> READ_ONLY = Set.of("name", "warnings", "disabledReason");
    private static final JsonNode DEFAULTS = Json.parse("""
            {"group": "all", "enabled": true, "backfill": false, "previous": false,
             "target": {"batch": 1, "partitions": 1}}""");
    private static final JsonNode ALL_TYPES =
            Json.MAPPER.createArrayNode().add("CREATE").add("UPDATE").add("REMOVE");

    /** The stored settings that the new one leaves out. A target's have no value here, as one may hold a credential. */
    List<String> dropped() {
        List<String> dropped = new ArrayList<>();
        for (var field : stored.properties()) {
            String name = field.getKey();
            JsonNode value = field.getValue();
            if (name.equals("target")) {
                addDropped(name, value, wanted.path(name), DEFAULTS.path(name), dropped);
            } else if (!READ_ONLY.contains(name)
                    && !value.isNull()
                    && !Json.same(value, DEFAULTS.path(name))
                    && !wanted.hasNonNull(name)) {
                dropped.add(name + " (" + Text.of(value) + ")");
            }
        }
        return dropped;
    }

    /** The ways in which the new one may send what the stored one does not. */
    List<String> widenings() {
        List<String> ways = new ArrayList<>();
        if (!group(stored).equals(group(wanted)) && !group(stored).equals("all")) {
            ways.add("The group changes from " + group(stored) + " to " + group(wanted) + ".");
        }
        if (!selector(stored).isEmpty() && !selector(stored).equals(selector(wanted))) {
            ways.add(selector(wanted).isEmpty() ? "The selector is dropped." : "The selector changes.");
        }
        if (!values(types(stored)).containsAll(values(types(wanted)))) {
            ways.add("More types of notification are sent.");
        }
        if (stored.hasNonNull("changed")
                && !(wanted.hasNonNull("changed")
                        && values(stored.path("changed")).containsAll(values(wanted.path("changed"))))) {
            ways.add("More updates are sent.");
        }
        if (!stored.path("backfill").asBoolean() && wanted.path("backfill").asBoolean()) {
            ways.add("Backfill sends a CREATE for every member.");
        }
        if (!stored.path("enabled").asBoolean(true) && wanted.path("enabled").asBoolean(true)) {
            ways.add("It is enabled, so all that waits is sent.");
        }
        return ways;
    }

    boolean changesMembers() {
        return !group(stored).equals(group(wanted)) || !selector(stored).equals(selector(wanted));
    }

    static String group(JsonNode subscription) {
        return subscription.hasNonNull("group") ? subscription.path("group").asText() : "all";
    }

    /** Empty if there is none. */
    static String selector(JsonNode subscription) {
        return Text.of(subscription.path("selector")).strip();
    }

    private static JsonNode types(JsonNode subscription) {
        return subscription.hasNonNull("types") ? subscription.path("types") : ALL_TYPES;
    }

    private static Set<String> values(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).collect(Collectors.toSet());
    }

    private static void addDropped(
            String path, JsonNode before, JsonNode after, JsonNode defaults, List<String> dropped) {
        for (var field : before.properties()) {
            String name = path + "." + field.getKey();
            if (after.hasNonNull(field.getKey())) {
                addDropped(name, field.getValue(), after.path(field.getKey()), defaults.path(field.getKey()), dropped);
            } else if (!field.getValue().isNull() && !Json.same(field.getValue(), defaults.path(field.getKey()))) {
                dropped.add(name);
            }
        }
    }
}
