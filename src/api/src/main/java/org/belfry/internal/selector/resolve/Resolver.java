package org.belfry.internal.selector.resolve;

import java.util.ArrayList;
import java.util.List;
import org.belfry.internal.selector.syntax.Axis;
import org.belfry.internal.selector.syntax.Expr;
import org.belfry.internal.selector.syntax.Operator;
import org.belfry.internal.selector.syntax.Step;
import org.belfry.internal.selector.syntax.Type;
import org.belfry.internal.selector.view.EventNode;

/**
 * Rewrites a selector into plain XPath whose context node is the event's element. On the way it refuses the names that
 * no event can have, and a tree too high to recurse over.
 */
public final class Resolver {
    private int depth;
    private int predicateDepth;
    private boolean namesTheEvent;

    /** Where the node-set that was resolved last leads. */
    private StaticContext reached = StaticContext.EVENT;

    private Resolver() {}

    /** The test that a parsed selector stands for. */
    public static Expr resolve(Expr selector) {
        Resolver resolver = new Resolver();
        Expr test = resolver.resolve(selector, StaticContext.EVENT);
        // A number as a bare predicate asks for a position, and the event is the first of one.
        return test.type() == Type.NUMBER && !resolver.namesTheEvent
                ? new Expr.Binary(test, Operator.EQUAL, new Expr.Numeral(1, test.span()), test.span())
                : test;
    }

    private Expr resolve(Expr expr, StaticContext context) {
        if (++depth > Expr.MAX_DEPTH) {
            throw Expr.tooDeep(expr.span());
        }
        Expr resolved = rewrite(expr, context);
        depth--;
        return resolved;
    }

    private Expr rewrite(Expr expr, StaticContext context) {
        if (expr instanceof Expr.Path path) {
            return path(path, context);
        }
        if (expr instanceof Expr.Filter filter) {
            Expr nodes = resolve(filter.nodes(), context);
            StaticContext start = reached;
            return new Expr.Filter(
                    nodes, predicates(filter.predicates(), start), steps(filter.steps(), start), expr.span());
        }
        if (expr instanceof Expr.Union) {
            return union(expr, context);
        }
        List<Expr> operands = each(expr.operands(), context);
        reached = StaticContext.UNKNOWN;
        if (expr instanceof Expr.Junction junction) {
            return new Expr.Junction(junction.all(), operands, expr.span());
        }
        if (expr instanceof Expr.Binary binary) {
            return new Expr.Binary(operands.get(0), binary.operator(), operands.get(1), expr.span());
        }
        return expr instanceof Expr.Call call ? new Expr.Call(call.function(), operands, expr.span()) : expr;
    }

    private Expr union(Expr union, StaticContext context) {
        List<Expr> operands = new ArrayList<>();
        StaticContext all = null;
        for (Expr operand : union.operands()) {
            operands.add(resolve(operand, context));
            all = all == null ? reached : all.or(reached);
            reached = all;
        }
        return new Expr.Union(List.copyOf(operands), union.span());
    }

    private Expr path(Expr.Path path, StaticContext context) {
        List<Step> steps = new ArrayList<>(path.steps());
        boolean absolute = path.absolute();
        if (startsAboveTheEvent(steps) && (absolute || predicateDepth == 0)) {
            absolute = true;
            namesTheEvent |= predicateDepth == 0;
        } else if (absolute && !steps.isEmpty() && leadsIntoTheEvent(steps.get(0))) {
            steps.add(0, Step.child(EventNode.EVENT, path.span()));
        }
        return new Expr.Path(absolute, steps(steps, absolute ? StaticContext.ROOT : context), path.span());
    }

    /** Whether the first name on the way down is that of the event's own element. */
    private static boolean startsAboveTheEvent(List<Step> steps) {
        for (Step step : steps) {
            if (!step.takesAllOf(Axis.SELF) && !step.takesAllOf(Axis.DESCENDANT_OR_SELF)) {
                return step.name().equals(EventNode.EVENT)
                        && (step.axis() == Axis.CHILD || step.axis() == Axis.DESCENDANT);
            }
        }
        return false;
    }

    private static boolean leadsIntoTheEvent(Step first) {
        return first.axis() == Axis.ATTRIBUTE || (first.axis() == Axis.CHILD && first.test() == Step.Test.NAME);
    }

    private List<Step> steps(List<Step> steps, StaticContext start) {
        List<Step> resolved = new ArrayList<>();
        StaticContext context = start;
        for (Step written : steps) {
            boolean meansChild = written.axis() == Axis.ATTRIBUTE
                    && written.name().equals("values")
                    && context.schemas().contains(NodeSchema.EXTENDED_DATA);
            Step step = meansChild ? written.with(Axis.CHILD) : written;
            if (context.lacks(step)) {
                throw Misspelling.refuse(step, context.schemas());
            }
            context = context.after(step);
            resolved.add(step.with(predicates(step.predicates(), context)));
        }
        reached = context;
        return StepOptimizer.apply(resolved);
    }

    private List<Expr> predicates(List<Expr> predicates, StaticContext context) {
        predicateDepth++;
        List<Expr> resolved = each(predicates, context);
        predicateDepth--;
        return resolved;
    }

    private List<Expr> each(List<Expr> exprs, StaticContext context) {
        List<Expr> resolved = new ArrayList<>(exprs.size());
        for (Expr expr : exprs) {
            resolved.add(resolve(expr, context));
        }
        return List.copyOf(resolved);
    }
}
