package org.belfry.internal.selector.resolve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.belfry.BelfryException;
import org.belfry.internal.event.Spelling;
import org.belfry.internal.selector.syntax.Axis;
import org.belfry.internal.selector.syntax.Expr;
import org.belfry.internal.selector.syntax.Step;
import org.belfry.internal.selector.view.EventNode;

/** Says what was probably meant by a name that no event can have. */
final class Misspelling {
    /** Deep enough to lead from the event to {@code situation/situationType/@reportCategory}. */
    private static final int LEVELS = 2;

    /** What CloudEvents and logging libraries call the fields of an event. */
    private static final Map<String, String> SYNONYMS = Map.ofEntries(
            Map.entry("type", "@extensionName"),
            Map.entry("eventType", "@extensionName"),
            Map.entry("name", "@extensionName"),
            Map.entry("id", "@globalInstanceId"),
            Map.entry("time", "@creationTime"),
            Map.entry("timestamp", "@creationTime"),
            Map.entry("level", "@severity"),
            Map.entry("message", "@msg"),
            Map.entry("source", "cloudEvent/@source"),
            Map.entry("subject", "cloudEvent/@subject"),
            Map.entry("host", "sourceComponentId/@location"));

    private Misspelling() {}

    /** As {@link StaticContext#pathThrough}. */
    static String path(NodeSchema from, List<String> names) {
        String name = names.get(0);
        List<String> rest = names.subList(1, names.size());
        boolean event = from.equals(NodeSchema.EVENT);
        if (event && !rest.isEmpty() && (name.equals("event") || name.equals(EventNode.EVENT))) {
            return path(from, rest);
        }
        if (rest.isEmpty() && (from.attributes.contains(name) || (from.anyAttribute && from.otherChildren == null))) {
            return "@" + name;
        }
        if (event && !from.children.containsKey(name)) {
            return rest.isEmpty() && SYNONYMS.containsKey(name)
                    ? SYNONYMS.get(name)
                    : "data/" + path(NodeSchema.DATA, names);
        }
        NodeSchema situationType = from.children.get("situationType");
        if (situationType != null && situationType.attributes.contains(name)) {
            return "situationType/@" + name;
        }
        String step = name.matches("[\\p{L}_][\\p{L}\\d_-]*") ? name : "*[name() = " + Expr.Text.quoted(name) + "]";
        return rest.isEmpty() ? step : step + "/" + path(from.children.getOrDefault(name, NodeSchema.DATA), rest);
    }

    /** Whether a name that could be that of a foreign element is likelier to be a mistake. */
    static boolean isTypo(String name, NodeSchema parent) {
        return (parent.equals(NodeSchema.EVENT) && Spelling.isTypo(name, EventNode.EVENT))
                || parent.attributes.stream().anyMatch(known -> Spelling.isTypo(name, known))
                || parent.children.keySet().stream().anyMatch(known -> Spelling.isTypo(name, known));
    }

    static BelfryException refuse(Step step, Set<NodeSchema> context) {
        boolean attribute = step.axis() == Axis.ATTRIBUTE;
        NodeSchema owner = context.iterator().next();
        String problem = owner.name + " has no " + (attribute ? "attribute " : "child ") + Spelling.quote(step.name());
        String advice = advice(step.name(), context);
        if (!attribute && owner.otherChildren != null) {
            advice += " (for a foreign element of that name, write *[name() = " + Spelling.quote(step.name()) + "])";
        }
        return step.span().refuse(problem + advice);
    }

    private static String advice(String name, Set<NodeSchema> context) {
        if (context.equals(Set.of(NodeSchema.DATA))) {
            return "; its keys are child elements, so write " + Spelling.quote(name) + " without the @";
        }
        if (context.contains(NodeSchema.EVENT) && Spelling.isTypo(name, EventNode.EVENT)) {
            return "; write '" + EventNode.EVENT + "' once, at the start of the selector";
        }
        boolean event = context.equals(Set.of(NodeSchema.EVENT));
        if (event && SYNONYMS.containsKey(name)) {
            return "; did you mean '" + SYNONYMS.get(name) + "'?";
        }
        Map<String, String> near = spellings(context, 0);
        if (near.isEmpty()) {
            return context.stream().anyMatch(schema -> schema.anyAttribute) ? "; did you mean '@" + name + "'?" : "";
        }
        String nearest = Spelling.nearest(name, near.keySet());
        if (!Spelling.isTypo(name, nearest)) {
            for (Map.Entry<String, String> deeper : spellings(context, LEVELS).entrySet()) {
                if (Spelling.isTypo(name, deeper.getKey())) {
                    return "; did you mean '" + deeper.getValue() + "'?";
                }
            }
            if (event && !name.contains(".")) {
                return "; did you mean '" + near.get(nearest) + "', or " + Spelling.quote("data/" + name) + "?";
            }
        }
        return "; did you mean '" + near.get(nearest) + "'?";
    }

    /** The names down to some levels beneath the context, each with the path that leads to it. */
    private static Map<String, String> spellings(Set<NodeSchema> context, int levels) {
        Map<String, String> paths = new LinkedHashMap<>();
        for (NodeSchema schema : context) {
            schema.attributes.forEach(name -> paths.putIfAbsent(name, "@" + name));
            schema.children.keySet().forEach(name -> paths.putIfAbsent(name, name));
            schema.children.forEach((child, inner) -> {
                // The source has the same attributes as the reporter, and is far more often the one meant.
                if (levels > 0 && !child.equals("reporterComponentId")) {
                    spellings(Set.of(inner), levels - 1)
                            .forEach((name, path) -> paths.putIfAbsent(name, child + "/" + path));
                }
            });
        }
        return paths;
    }
}
