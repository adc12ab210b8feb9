package org.belfry.internal.selector.resolve;

import java.util.ArrayList;
import java.util.List;
import org.belfry.internal.selector.syntax.Axis;
import org.belfry.internal.selector.syntax.Expr;
import org.belfry.internal.selector.syntax.Function;
import org.belfry.internal.selector.syntax.Step;
import org.belfry.internal.selector.syntax.Type;

/** Turns {@code //name}, which takes a step from every node and sorts the results, into one walk. */
final class StepOptimizer {
    private StepOptimizer() {}

    static List<Step> apply(List<Step> steps) {
        List<Step> shorter = new ArrayList<>();
        for (Step step : steps) {
            int last = shorter.size() - 1;
            if (last >= 0
                    && shorter.get(last).takesAllOf(Axis.DESCENDANT_OR_SELF)
                    && step.axis() == Axis.CHILD
                    && step.predicates().stream().noneMatch(p -> p.type() == Type.NUMBER || asksForPosition(p))) {
                shorter.set(last, step.with(Axis.DESCENDANT));
            } else {
                shorter.add(step);
            }
        }
        return List.copyOf(shorter);
    }

    private static boolean asksForPosition(Expr expr) {
        return (expr instanceof Expr.Call call
                        && (call.function() == Function.POSITION || call.function() == Function.LAST))
                || expr.operands().stream().anyMatch(StepOptimizer::asksForPosition);
    }
}
