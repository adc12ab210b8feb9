package org.belfry.service.events.catalog;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.EventDefinition;
import org.belfry.EventDefinition.Enforcement;
import org.belfry.internal.event.Events;
import org.belfry.internal.event.Spelling;

/** All of an owner's definitions, with inheritance worked out. Checking an event costs only its own definition's rules. */
final class CompiledDefinitions {
    private static final int GREATEST_DEPTH = 32;

    /** A definition with what it inherits. It has a list of checks for each ancestor, the root first, and shares those lists. */
    private record Resolved(List<List<FieldCheck>> checks, Enforcement enforcement) {}

    private final Map<String, Resolved> byName = new HashMap<>();

    /** Refuses definitions that are wrong in themselves, or do not form trees. */
    CompiledDefinitions(Map<String, EventDefinition> definitions) {
        Map<String, List<FieldCheck>> checks = new HashMap<>();
        definitions.forEach((name, definition) -> checks.put(name, checks(name, definition)));
        for (String name : definitions.keySet()) {
            List<List<FieldCheck>> inherited = new ArrayList<>();
            Enforcement enforcement = Enforcement.WARN;
            for (String ancestor : ancestry(name, definitions)) {
                inherited.add(Objects.requireNonNull(checks.get(ancestor)));
                Enforcement own =
                        Objects.requireNonNull(definitions.get(ancestor)).enforcement();
                enforcement = own == null ? enforcement : own;
            }
            byName.put(name, new Resolved(inherited, enforcement));
        }
    }

    /** Refuses what the constructor would. */
    static void validate(Map<String, EventDefinition> definitions) {
        definitions.forEach((name, definition) -> {
            checks(name, definition);
            ancestry(name, definitions);
        });
    }

    boolean isEmpty() {
        return byName.isEmpty();
    }

    List<String> faults(CommonBaseEvent event) {
        Resolved resolved = byName.get(event.getExtensionName());
        if (resolved == null) {
            return List.of();
        }
        JsonNode tree = Events.tree(event);
        return resolved.checks().stream()
                .flatMap(List::stream)
                .flatMap(check -> check.fault(tree).stream())
                .distinct()
                .toList();
    }

    /** Whether this event is refused if it has a fault. */
    boolean refusesFaultsOf(CommonBaseEvent event) {
        Resolved resolved = byName.get(event.getExtensionName());
        return resolved != null && resolved.enforcement() == Enforcement.REFUSE;
    }

    private static List<FieldCheck> checks(String name, EventDefinition definition) {
        try {
            return definition.fields().entrySet().stream()
                    .map(field -> new FieldCheck(field.getKey(), field.getValue()))
                    .toList();
        } catch (BelfryException e) {
            throw new BelfryException(e.getReason(), e.getMessage() + " (definition " + Spelling.quote(name) + ")", e);
        }
    }

    private static List<String> ancestry(String name, Map<String, EventDefinition> definitions) {
        List<String> line = new ArrayList<>();
        for (String next = name; next != null; ) {
            EventDefinition definition = definitions.get(next);
            if (definition == null) {
                throw refusal(line.get(0), "has the parent " + Spelling.quote(next) + ", which is not defined");
            }
            if (line.contains(next)) {
                throw refusal(next, "would be its own ancestor");
            }
            if (line.size() == GREATEST_DEPTH) {
                throw refusal(name, "has more than " + (GREATEST_DEPTH - 1) + " ancestors");
            }
            line.add(0, next);
            next = definition.parent();
        }
        return line;
    }

    private static BelfryException refusal(String name, String problem) {
        return new BelfryException(Reason.INVALID, "The definition " + Spelling.quote(name) + " " + problem);
    }
}
