package org.belfry.internal.selector.resolve;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.belfry.internal.selector.syntax.Axis;
import org.belfry.internal.selector.syntax.Expr;
import org.belfry.internal.selector.syntax.Step;

/** The kinds of node that a path can have reached, on whatever event. There is always at least one. */
public final class StaticContext {
    static final StaticContext ROOT = of(NodeSchema.ROOT);
    public static final StaticContext EVENT = of(NodeSchema.EVENT);
    static final StaticContext UNKNOWN = of(NodeSchema.ANY);

    private final Set<NodeSchema> schemas;

    private StaticContext(Set<NodeSchema> schemas) {
        this.schemas = schemas;
    }

    Set<NodeSchema> schemas() {
        return schemas;
    }

    /** Whether every node here is the event's element. */
    public boolean isEvent() {
        return schemas.equals(EVENT.schemas);
    }

    /** Whether every node here is the data or lies in it. */
    public boolean isData() {
        return schemas.equals(Set.of(NodeSchema.DATA));
    }

    /** Whether every node here is the element of the schema that has this name. */
    public boolean is(String element) {
        return schemas.stream().allMatch(schema -> schema.name.equals(element));
    }

    /** Whether the schema gives some node here a child of this name. */
    public boolean hasChild(String name) {
        return schemas.stream().anyMatch(schema -> schema.children.containsKey(name));
    }

    /** Where the first step of a resolved path starts, if this is the path's context. */
    public StaticContext startOf(Expr.Path path) {
        return path.absolute() ? ROOT : this;
    }

    /** Where a resolved expression leads, if this is its context. */
    public StaticContext reachedBy(Expr nodes) {
        if (!(nodes instanceof Expr.Path path)) {
            return UNKNOWN;
        }
        StaticContext reached = startOf(path);
        for (Step step : path.steps()) {
            reached = reached.after(step);
        }
        return reached;
    }

    /**
     * The path that leads from here through the given names, with an {@code @} on each attribute. From the event, a name
     * that the schema lacks is taken for a key of the data.
     */
    public String pathThrough(List<String> names) {
        return Misspelling.path(schemas.iterator().next(), names);
    }

    private static StaticContext of(NodeSchema schema) {
        return new StaticContext(Set.of(schema));
    }

    StaticContext or(StaticContext other) {
        Set<NodeSchema> both = new LinkedHashSet<>(schemas);
        both.addAll(other.schemas);
        return new StaticContext(both);
    }

    /** Where a step leads. */
    public StaticContext after(Step step) {
        Set<NodeSchema> reached = reach(step);
        return reached.isEmpty() ? UNKNOWN : new StaticContext(reached);
    }

    /** Whether a step goes to a child or an attribute by a name that no event has there. */
    boolean lacks(Step step) {
        return step.test() == Step.Test.NAME
                && (step.axis() == Axis.CHILD || step.axis() == Axis.ATTRIBUTE)
                && schemas.stream().allMatch(schema -> reach(schema, step).isEmpty());
    }

    private Set<NodeSchema> reach(Step step) {
        Set<NodeSchema> reached = new LinkedHashSet<>();
        schemas.forEach(schema -> reached.addAll(reach(schema, step)));
        return reached;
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
        return from.otherChildren == null || Misspelling.isTypo(name, from) ? List.of() : List.of(from.otherChildren);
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
