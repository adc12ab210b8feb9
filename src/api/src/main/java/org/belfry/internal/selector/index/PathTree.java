package org.belfry.internal.selector.index;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.belfry.internal.selector.condition.EventValues;
import org.belfry.internal.selector.view.EventNode;
import org.jspecify.annotations.Nullable;

/** Reads the tested values of a parsed event. It is a tree of the names in the paths that some selector tests. */
public final class PathTree {
    private final Map<String, PathTree> attributes = new HashMap<>();
    private final Map<String, PathTree> children = new HashMap<>();
    private @Nullable TestedPath tested;

    private PathTree() {}

    /** The tree of these tested paths, no two of which have one path. */
    public static PathTree of(Collection<TestedPath> testedPaths) {
        PathTree root = new PathTree();
        for (TestedPath tested : testedPaths) {
            PathTree at = root;
            for (String name : tested.names()) {
                at = name.startsWith("@")
                        ? at.attributes.computeIfAbsent(name.substring(1), key -> new PathTree())
                        : at.children.computeIfAbsent(name, key -> new PathTree());
            }
            at.tested = tested;
        }
        return root;
    }

    /** The event's values at the paths. */
    public EventValues read(EventNode event) {
        EventValues eventValues = new EventValues();
        read(event, eventValues);
        return eventValues;
    }

    private void read(EventNode node, EventValues eventValues) {
        if (tested != null) {
            eventValues.add(tested.path(), tested.needsText() ? node.text() : "");
        }
        if (!attributes.isEmpty()) {
            follow(attributes, node.attributes(), eventValues);
        }
        if (!children.isEmpty()) {
            follow(children, node.children(), eventValues);
        }
    }

    private static void follow(Map<String, PathTree> branches, List<EventNode> nodes, EventValues eventValues) {
        for (EventNode node : nodes) {
            PathTree branch = branches.get(node.name());
            if (branch != null) {
                branch.read(node, eventValues);
            }
        }
    }
}
