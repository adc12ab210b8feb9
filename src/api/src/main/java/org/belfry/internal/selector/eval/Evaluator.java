package org.belfry.internal.selector.eval;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.belfry.internal.selector.syntax.Axis;
import org.belfry.internal.selector.syntax.Expr;
import org.belfry.internal.selector.syntax.Step;
import org.belfry.internal.selector.syntax.Type;
import org.belfry.internal.selector.view.EventNode;
import org.belfry.internal.selector.view.Instants;
import org.belfry.internal.selector.view.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * One evaluation. There is a method for each of XPath's types, which converts an expression of another type as the
 * standard says, so no value is boxed. Node-sets are lists in document order. Any method may throw
 * {@link Budget.Exceeded}.
 */
public final class Evaluator {
    /** Writing a number out takes about as long as this many steps. */
    private static final int FORMAT_STEPS = 20;

    /** Reading a text as a time can take as long as this many steps. */
    private static final int TIME_STEPS = 50;

    private final Budget budget;

    /** An evaluation that draws on the given budget. */
    public Evaluator(Budget budget) {
        this.budget = budget;
    }

    /** The value as a boolean. */
    public boolean test(Expr expr, DynamicContext context) {
        budget.spend(1);
        return switch (expr.type()) {
            case BOOLEAN -> decide(expr, context);
            case NODES -> !nodes(expr, context).isEmpty();
            case STRING -> !string(expr, context).isEmpty();
            case NUMBER -> Math.abs(number(expr, context)) > 0;
        };
    }

    /** The value as a predicate, in which a number asks for a position. */
    public boolean accepts(Expr predicate, DynamicContext context) {
        return predicate.type() == Type.NUMBER
                ? number(predicate, context) == context.position()
                : test(predicate, context);
    }

    /** The value as a number. */
    public double number(Expr expr, DynamicContext context) {
        budget.spend(1);
        return switch (expr.type()) {
            case NUMBER -> calculate(expr, context);
            case BOOLEAN -> decide(expr, context) ? 1 : 0;
            case STRING, NODES -> number(string(expr, context));
        };
    }

    /** The value as a string. */
    public String string(Expr expr, DynamicContext context) {
        return budget.read(
                switch (expr.type()) {
                    case STRING ->
                        expr instanceof Expr.Text text
                                ? text.value()
                                : new Functions(this, (Expr.Call) expr, context).string();
                    case BOOLEAN -> String.valueOf(decide(expr, context));
                    case NUMBER -> {
                        budget.spend(FORMAT_STEPS);
                        yield Numbers.format(calculate(expr, context));
                    }
                    case NODES -> {
                        List<EventNode> nodes = nodes(expr, context);
                        yield nodes.isEmpty() ? "" : nodes.get(0).text();
                    }
                });
    }

    /** The nodes that an expression of that type selects. */
    public List<EventNode> nodes(Expr expr, DynamicContext context) {
        budget.spend(1);
        if (expr instanceof Expr.Path path) {
            return follow(path.steps(), List.of(path.absolute() ? context.node().root() : context.node()));
        }
        if (expr instanceof Expr.Filter filter) {
            return follow(filter.steps(), keep(filter.predicates(), nodes(filter.nodes(), context)));
        }
        if (expr instanceof Expr.Union union) {
            NodeSet all = new NodeSet(budget);
            union.operands().forEach(operand -> all.add(nodes(operand, context)));
            return all.inDocumentOrder();
        }
        // This leaves id(), which knows only the ids that a DTD declares. An event has no DTD.
        return List.of();
    }

    /** The nodes that the steps lead to from any of the given ones. */
    public List<EventNode> follow(List<Step> steps, List<EventNode> start) {
        List<EventNode> nodes = start;
        for (int i = 0; i < steps.size() && !nodes.isEmpty(); i++) {
            Step step = steps.get(i);
            if (nodes.size() == 1 && (step.axis() == Axis.CHILD || step.axis() == Axis.ATTRIBUTE)) {
                nodes = keep(step.predicates(), AxisWalk.from(nodes.get(0), step, budget));
                continue;
            }
            NodeSet reached = new NodeSet(budget);
            for (EventNode node : nodes) {
                reached.add(keep(step.predicates(), AxisWalk.from(node, step, budget)));
            }
            nodes = reached.inDocumentOrder();
        }
        return nodes;
    }

    /** The nodes of one step from one node, as a further predicate of that step would be tried on them. */
    public List<DynamicContext> candidates(Step step, EventNode origin) {
        List<EventNode> nodes = keep(step.predicates(), AxisWalk.from(origin, step, budget));
        List<DynamicContext> candidates = new ArrayList<>();
        nodes.forEach(node -> candidates.add(new DynamicContext(node, candidates.size() + 1, nodes.size())));
        return candidates;
    }

    Budget budget() {
        return budget;
    }

    double number(String text) {
        return Numbers.parse(budget.read(text));
    }

    @Nullable
    Instant instant(String text) {
        budget.spend(TIME_STEPS);
        return Instants.parse(text);
    }

    private List<EventNode> keep(List<Expr> predicates, List<EventNode> candidates) {
        List<EventNode> nodes = candidates;
        for (int p = 0; p < predicates.size() && !nodes.isEmpty(); p++) {
            List<EventNode> kept = new ArrayList<>();
            for (int i = 0; i < nodes.size(); i++) {
                if (accepts(predicates.get(p), new DynamicContext(nodes.get(i), i + 1, nodes.size()))) {
                    kept.add(nodes.get(i));
                }
            }
            nodes = kept;
        }
        return nodes;
    }

    private boolean decide(Expr expr, DynamicContext context) {
        if (expr instanceof Expr.Junction junction) {
            for (Expr operand : junction.operands()) {
                if (test(operand, context) != junction.all()) {
                    return !junction.all();
                }
            }
            return junction.all();
        }
        return expr instanceof Expr.Binary binary
                ? new Comparison(this, context).holds(binary.left(), binary.operator(), binary.right())
                : new Functions(this, (Expr.Call) expr, context).test();
    }

    private double calculate(Expr expr, DynamicContext context) {
        if (expr instanceof Expr.Binary binary) {
            return binary.operator().calculate(number(binary.left(), context), number(binary.right(), context));
        }
        return expr instanceof Expr.Numeral numeral
                ? numeral.value()
                : new Functions(this, (Expr.Call) expr, context).number();
    }
}
