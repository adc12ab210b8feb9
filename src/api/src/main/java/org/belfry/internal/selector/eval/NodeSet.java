package org.belfry.internal.selector.eval;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.belfry.internal.selector.view.EventNode;
import org.jspecify.annotations.Nullable;

/** Gathers nodes into document order. Most arrive in that order already, and are then neither hashed nor sorted. */
final class NodeSet {
    private final Budget budget;
    private List<EventNode> ordered = List.of();
    private boolean borrowed = true;
    private @Nullable Set<EventNode> unordered;

    NodeSet(Budget budget) {
        this.budget = budget;
    }

    /** Adds distinct nodes that are in document order or in its reverse. */
    void add(List<EventNode> nodes) {
        if (nodes.isEmpty()) {
            return;
        }
        if (unordered == null && continuesInOrder(nodes)) {
            append(nodes);
            return;
        }
        if (unordered == null) {
            unordered = new LinkedHashSet<>(ordered);
        }
        budget.spend(2L * nodes.size());
        unordered.addAll(nodes);
    }

    List<EventNode> inDocumentOrder() {
        if (unordered == null) {
            return ordered;
        }
        List<EventNode> sorted = new ArrayList<>(unordered);
        sorted.sort((a, b) -> {
            budget.spend(1);
            return EventNode.documentOrder(a, b);
        });
        return sorted;
    }

    private boolean continuesInOrder(List<EventNode> nodes) {
        return (nodes.size() == 1 || EventNode.documentOrder(nodes.get(0), nodes.get(1)) < 0)
                && (ordered.isEmpty() || EventNode.documentOrder(ordered.get(ordered.size() - 1), nodes.get(0)) < 0);
    }

    private void append(List<EventNode> nodes) {
        if (ordered.isEmpty()) {
            ordered = nodes;
            return;
        }
        if (borrowed) {
            ordered = new ArrayList<>(ordered);
            borrowed = false;
        }
        ordered.addAll(nodes);
    }
}
