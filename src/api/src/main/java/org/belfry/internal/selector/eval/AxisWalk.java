package org.belfry.internal.selector.eval;

import java.util.ArrayList;
import java.util.List;
import org.belfry.internal.selector.syntax.Axis;
import org.belfry.internal.selector.syntax.Expr;
import org.belfry.internal.selector.syntax.Step;
import org.belfry.internal.selector.view.EventNode;
import org.belfry.internal.selector.view.EventNode.Kind;

/** A walk along one axis from one node. It finds the nodes that pass a step's test, the nearest first. */
final class AxisWalk {
    private final Step step;
    private final Budget budget;
    private final List<EventNode> found = new ArrayList<>();

    /** {@code following-sibling::a[1]} needs one node only. Without this, using it on every item is quadratic. */
    private final double enough;

    private AxisWalk(Step step, Budget budget) {
        this.step = step;
        this.budget = budget;
        enough = !step.predicates().isEmpty() && step.predicates().get(0) instanceof Expr.Numeral position
                ? position.value()
                : Double.POSITIVE_INFINITY;
    }

    static List<EventNode> from(EventNode node, Step step, Budget budget) {
        if (step.test() == Step.Test.NAME && (step.axis() == Axis.CHILD || step.axis() == Axis.ATTRIBUTE)) {
            List<EventNode> named =
                    step.axis() == Axis.CHILD ? node.children(step.name()) : node.attributes(step.name());
            budget.spend(1L + named.size());
            return named;
        }
        budget.spend(1);
        AxisWalk walk = new AxisWalk(step, budget);
        walk.start(node);
        return walk.found;
    }

    private void start(EventNode node) {
        switch (step.axis()) {
            case SELF -> visit(node);
            case ATTRIBUTE -> node.attributes().forEach(this::visit);
            case CHILD -> children(node).forEach(this::visit);
            case DESCENDANT -> descendants(node);
            case DESCENDANT_OR_SELF -> subtree(node);
            case PARENT, ANCESTOR -> ancestors(node);
            case ANCESTOR_OR_SELF -> {
                visit(node);
                ancestors(node);
            }
            case FOLLOWING_SIBLING -> siblings(node, 1, false);
            case PRECEDING_SIBLING -> siblings(node, -1, false);
            case FOLLOWING -> beside(node, 1);
            case PRECEDING -> beside(node, -1);
            case NAMESPACE -> {}
        }
    }

    private void ancestors(EventNode node) {
        for (EventNode above = node.parent();
                above != null;
                above = step.axis() == Axis.PARENT ? null : above.parent()) {
            visit(above);
        }
    }

    private void beside(EventNode node, int direction) {
        EventNode owner = node.parent();
        if (node.kind() == Kind.ATTRIBUTE && direction > 0 && owner != null) {
            descendants(owner);
        }
        for (EventNode level = node; level != null; level = level.parent()) {
            budget.spend(1);
            siblings(level, direction, true);
        }
    }

    private void siblings(EventNode node, int direction, boolean withDescendants) {
        EventNode parent = node.parent();
        if (parent == null || node.kind() == Kind.ATTRIBUTE) {
            return;
        }
        List<EventNode> all = parent.children();
        for (int i = node.index() + direction; i >= 0 && i < all.size() && found.size() < enough; i += direction) {
            if (!withDescendants) {
                visit(all.get(i));
            } else if (direction > 0) {
                subtree(all.get(i));
            } else {
                subtreeBackwards(all.get(i));
            }
        }
    }

    private void subtree(EventNode node) {
        visit(node);
        descendants(node);
    }

    private void descendants(EventNode node) {
        List<EventNode> children = children(node);
        for (int i = 0; i < children.size() && found.size() < enough; i++) {
            subtree(children.get(i));
        }
    }

    private void subtreeBackwards(EventNode node) {
        List<EventNode> children = children(node);
        for (int i = children.size() - 1; i >= 0 && found.size() < enough; i--) {
            subtreeBackwards(children.get(i));
        }
        visit(node);
    }

    /** Half of an event's nodes are the texts of leaves. They are made only for a test that could want them. */
    private List<EventNode> children(EventNode node) {
        boolean wantsText = step.test() == Step.Test.NODE || step.test() == Step.Test.TEXT;
        return node.isLeaf() && !wantsText ? List.of() : node.children();
    }

    private void visit(EventNode node) {
        budget.spend(1);
        Kind principal = step.axis() == Axis.ATTRIBUTE ? Kind.ATTRIBUTE : Kind.ELEMENT;
        boolean passes = switch (step.test()) {
            case NAME -> node.kind() == principal && node.name().equals(step.name());
            case ANY_NAME -> node.kind() == principal;
            case TEXT -> node.kind() == Kind.TEXT;
            case NODE -> true;
            case NOTHING -> false;
        };
        if (passes) {
            found.add(node);
        }
    }
}
