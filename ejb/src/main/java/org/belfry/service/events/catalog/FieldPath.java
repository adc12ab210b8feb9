package org.belfry.service.events.catalog;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.List;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.event.Field;
import org.belfry.internal.event.Schema;
import org.belfry.internal.event.Shape;
import org.belfry.internal.event.Spelling;

/** The place in an event that a rule is about. An array on the way leads to a value in each of its items. */
record FieldPath(List<String> steps) {
    private static final String EXTENDED = "extendedDataElements";
    private static final String CONTEXT = "contextDataElements";

    /** Refuses a path that no event can have. */
    static FieldPath parse(String path) {
        List<String> steps = List.of(path.split("/", -1));
        if (steps.contains("")) {
            throw refusal(path, "has an empty step");
        }
        if (steps.get(0).equals(CONTEXT) && steps.size() > 2) {
            throw refusal(path, "goes on past the context's name");
        }
        if (!List.of("data", "cloudEvent", EXTENDED, CONTEXT).contains(steps.get(0))) {
            check(path, steps, Schema.EVENT);
        }
        return new FieldPath(steps);
    }

    /** Every value at the path, with a missing node for each place that lacks one. */
    List<JsonNode> values(JsonNode event) {
        List<JsonNode> found = new ArrayList<>();
        if (steps.size() > 1 && List.of(EXTENDED, CONTEXT).contains(steps.get(0))) {
            named(event.path(steps.get(0)), 1, found);
        } else {
            walk(event, 0, found);
        }
        return found;
    }

    @Override
    public String toString() {
        return String.join("/", steps);
    }

    private void walk(JsonNode node, int step, List<JsonNode> found) {
        if (step == steps.size()) {
            found.add(node);
        } else if (node.isArray()) {
            node.forEach(item -> walk(item, step, found));
        } else {
            walk(node.path(steps.get(step)), step + 1, found);
        }
    }

    private void named(JsonNode elements, int step, List<JsonNode> found) {
        int before = found.size();
        for (JsonNode element : elements) {
            if (!steps.get(step).equals(element.path("name").textValue())) {
                continue;
            }
            if (step + 1 < steps.size()) {
                named(element.path("children"), step + 1, found);
            } else if (steps.get(0).equals(CONTEXT)) {
                found.add(element.path(element.has("contextValue") ? "contextValue" : "contextId"));
            } else {
                found.add(ExtendedValues.of(element));
            }
        }
        if (found.size() == before) {
            found.add(MissingNode.getInstance());
        }
    }

    private static void check(String path, List<String> steps, Shape shape) {
        Field field = shape.field(steps.get(0));
        if (field == null) {
            throw refusal(
                    path,
                    "has the unknown field " + Spelling.quote(steps.get(0)) + "; "
                            + Spelling.advice(steps.get(0), shape.names()) + ", and slashes separate fields");
        }
        if (steps.size() > 1) {
            if (field.kind() != Field.Kind.OBJECT) {
                throw refusal(path, "goes on past " + field.name() + ", which has no fields");
            }
            check(path, steps.subList(1, steps.size()), field.shape());
        }
    }

    private static BelfryException refusal(String path, String problem) {
        return new BelfryException(Reason.INVALID, "The path " + Spelling.quote(path) + " " + problem);
    }
}
