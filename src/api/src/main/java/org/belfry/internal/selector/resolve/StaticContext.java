package org.belfry.internal.selector.resolve;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.belfry.internal.selector.syntax.Axis;
import org.belfry.internal.selector.syntax.Step;

/** The kinds of node that a path can have reached, on whatever event. There is always at least one. */
record StaticContext(Set<NodeSchema> schemas) {
    static final StaticContext ROOT = of(NodeSchema.ROOT);
    static final StaticContext EVENT = of(NodeSchema.EVENT);
    static final StaticContext UNKNOWN = of(NodeSchema.ANY);

    private static StaticContext of(NodeSchema schema) {
        return new StaticContext(Set.of(schema));
    }

    StaticContext or(StaticContext other) {
        Set<NodeSchema> both = new LinkedHashSet<>(schemas);
        both.addAll(other.schemas);
        return new StaticContext(both);
    }

    /** Where a step leads. One to a child or an attribute by a name that no event has there is refused. */
    StaticContext after(Step step) {
        Set<NodeSchema> reached = new LinkedHashSet<>();
        schemas.forEach(schema -> reached.addAll(reach(schema, step)));
        if (!reached.isEmpty()) {
            return new StaticContext(reached);
        }
        if (step.test() == Step.Test.NAME && (step.axis() == Axis.CHILD || step.axis() == Axis.ATTRIBUTE)) {
            throw Misspelling.refuse(step, schemas);
        }
        return UNKNOWN;
    }

    private static Collection<NodeSchema> reach(NodeSchema from, Step step) {
        boolean named = step.test() == Step.Test.NAME;
        return switch (step.axis()) {
            case SELF -> List.of(from);
            case ATTRIBUTE ->
                !named || from.anyAttribute || from.attributes.contains(step.name())
                        ? List.of(NodeSchema.LEAF)
                        : List.of();
            case CHILD -> named ? child(from, step.name()) : children(from);
            case PARENT -> parents(from);
            default -> named ? anywhere(step.name()) : NodeSchema.all();
        };
    }

    private static List<NodeSchema> child(NodeSchema from, String name) {
        NodeSchema known = from.children.get(name);
        if (known != null) {
            return List.of(known);
        }
        return from.otherChildren == null || Misspelling.isSlip(name, from) ? List.of() : List.of(from.otherChildren);
    }

    private static Set<NodeSchema> children(NodeSchema from) {
        Set<NodeSchema> children = new LinkedHashSet<>(from.children.values());
        if (from.otherChildren != null) {
            children.add(from.otherChildren);
        }
        return children;
    }

    /** Without knowing the way down, the parent of a leaf or of a foreign element can be anything. */
    private static List<NodeSchema> parents(NodeSchema from) {
        return from.equals(NodeSchema.LEAF) || from.equals(NodeSchema.ANY)
                ? NodeSchema.all()
                : NodeSchema.all().stream()
                        .filter(o -> children(o).contains(from))
                        .toList();
    }

    private static Set<NodeSchema> anywhere(String name) {
        Set<NodeSchema> found = new LinkedHashSet<>();
        NodeSchema.all().forEach(schema -> found.addAll(child(schema, name)));
        return found;
    }
}
