package org.belfry.internal.selector.eval;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.belfry.internal.selector.syntax.Expr;
import org.belfry.internal.selector.syntax.Operator;
import org.belfry.internal.selector.syntax.Type;
import org.belfry.internal.selector.view.EventNode;
import org.belfry.internal.selector.view.Instants;

/**
 * XPath's comparisons, in which a node-set passes if any of its nodes does. There is one departure: a node that holds
 * a time is compared as an instant with any text that reads as one.
 */
final class Comparison {
    /** Reading two texts as times can take as long as this many steps. */
    private static final int TIME_STEPS = 100;

    private final Evaluator evaluator;
    private final DynamicContext context;

    Comparison(Evaluator evaluator, DynamicContext context) {
        this.evaluator = evaluator;
        this.context = context;
    }

    boolean holds(Expr left, Operator operator, Expr right) {
        if (left.type() != Type.NODES && right.type() == Type.NODES) {
            return holds(right, operator.mirrored(), left);
        }
        boolean anyBoolean = left.type() == Type.BOOLEAN || right.type() == Type.BOOLEAN;
        if (anyBoolean && (left.type() == Type.NODES || !operator.orders())) {
            return operator.compare(evaluator.test(left, context) ? 1 : 0, evaluator.test(right, context) ? 1 : 0);
        }
        if (left.type() == Type.NODES) {
            return anyNode(evaluator.nodes(left, context), operator, right);
        }
        if (left.type() == Type.STRING && right.type() == Type.STRING && !operator.orders()) {
            return evaluator.string(left, context).equals(evaluator.string(right, context))
                    == (operator == Operator.EQUAL);
        }
        return operator.compare(evaluator.number(left, context), evaluator.number(right, context));
    }

    private boolean anyNode(List<EventNode> nodes, Operator operator, Expr right) {
        if (nodes.isEmpty()) {
            return false;
        }
        if (right.type() == Type.NODES) {
            return anyPair(nodes, operator, evaluator.nodes(right, context));
        }
        if (right.type() == Type.NUMBER) {
            double number = evaluator.number(right, context);
            for (EventNode node : nodes) {
                if (operator.compare(evaluator.number(node.text()), number)) {
                    return true;
                }
            }
            return false;
        }
        String text = evaluator.string(right, context);
        for (EventNode node : nodes) {
            if (texts(node.text(), operator, text, node.isTime())) {
                return true;
            }
        }
        return false;
    }

    private boolean anyPair(List<EventNode> lefts, Operator operator, List<EventNode> rights) {
        boolean many = lefts.size() > 1 && rights.size() > 1;
        if (many && operator == Operator.EQUAL && holdNoTime(lefts) && holdNoTime(rights)) {
            Set<String> texts = new HashSet<>();
            rights.forEach(node -> texts.add(evaluator.budget().read(node.text())));
            return lefts.stream()
                    .anyMatch(node -> texts.contains(evaluator.budget().read(node.text())));
        }
        for (EventNode left : lefts) {
            for (EventNode right : rights) {
                if (texts(left.text(), operator, right.text(), left.isTime() || right.isTime())) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean texts(String left, Operator operator, String right, boolean times) {
        if (times) {
            evaluator.budget().spend(TIME_STEPS);
            Instant first = Instants.parse(left);
            Instant second = Instants.parse(right);
            if (first != null && second != null) {
                return operator.compare(first.compareTo(second), 0);
            }
        }
        return operator.orders()
                ? operator.compare(evaluator.number(left), evaluator.number(right))
                : evaluator.budget().read(left).equals(right) == (operator == Operator.EQUAL);
    }

    private static boolean holdNoTime(List<EventNode> nodes) {
        return nodes.stream().noneMatch(EventNode::isTime);
    }
}
