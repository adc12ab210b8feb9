package org.belfry.internal.selector.eval;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.belfry.internal.selector.syntax.Expr;
import org.belfry.internal.selector.syntax.Function;
import org.belfry.internal.selector.syntax.Operator;
import org.belfry.internal.selector.syntax.Type;
import org.belfry.internal.selector.view.EventNode;

/**
 * XPath's comparisons, in which a node-set passes if any of its nodes does. There are two departures. A node that holds
 * a time is compared as an instant with any text that reads as one. A comparison with {@code dateTime()} is one of
 * instants, and is false unless both sides are times.
 */
final class Comparison {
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
        if (left.calls(Function.DATE_TIME) || right.calls(Function.DATE_TIME)) {
            return instants(left, operator, right);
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

    private boolean instants(Expr left, Operator operator, Expr right) {
        Instant second = evaluator.instant(evaluator.string(right, context));
        if (second == null) {
            return false;
        }
        Stream<String> texts = left.type() == Type.NODES
                ? evaluator.nodes(left, context).stream().map(EventNode::text)
                : Stream.of(evaluator.string(left, context));
        return texts.anyMatch(text -> {
            Instant first = evaluator.instant(text);
            return first != null && operator.compare(first.compareTo(second), 0);
        });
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
            Instant first = evaluator.instant(left);
            Instant second = evaluator.instant(right);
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
