package org.belfry.internal.selector;

import java.util.ArrayList;
import java.util.List;
import org.belfry.internal.selector.Explanation.Term;
import org.belfry.internal.selector.eval.Budget;
import org.belfry.internal.selector.eval.DynamicContext;
import org.belfry.internal.selector.eval.Evaluator;
import org.belfry.internal.selector.syntax.Expr;
import org.belfry.internal.selector.syntax.Step;
import org.belfry.internal.selector.syntax.Type;
import org.belfry.internal.selector.view.EventNode;

/**
 * Finds the terms to blame for a failed match. It follows a path to the predicate that let no node through, and
 * narrows the candidates term by term, so that {@code extendedDataElements[@name='n' and values > 10]} is blamed on
 * the values of the element named n and not on those of its neighbours.
 */
final class Explainer {
    private final Evaluator evaluator = new Evaluator(Budget.standard());
    private final List<Term> failed = new ArrayList<>();

    private Explainer() {}

    static Explanation explain(Expr test, EventNode event, Budget budget) {
        try {
            if (new Evaluator(budget).test(test, DynamicContext.on(event))) {
                return new Explanation(true, "The event matches", List.of());
            }
        } catch (Budget.Exceeded e) {
            return new Explanation(false, e.getMessage() + ", which counts as no match", List.of());
        }
        Explainer explainer = new Explainer();
        try {
            explainer.blame(test, List.of(DynamicContext.on(event)));
        } catch (Budget.Exceeded e) {
            // Blaming also tries the terms that evaluation never reached, and one of those was too costly.
            if (explainer.failed.isEmpty()) {
                explainer.failed.add(new Term(test.span().text(), test.span().column(), List.of()));
            }
        }
        return new Explanation(false, FailedTerms.summary(explainer.failed), List.copyOf(explainer.failed));
    }

    /** Records why an expression is false on every one of the candidates. */
    private void blame(Expr expr, List<DynamicContext> candidates) {
        if (expr instanceof Expr.Junction junction && junction.all()) {
            blameAll(junction.operands(), candidates);
        } else if (expr instanceof Expr.Junction || expr instanceof Expr.Union) {
            expr.operands().forEach(operand -> blame(operand, candidates));
        } else if (!blamePredicate(expr, candidates)
                && expr.operands().stream().noneMatch(operand -> blamePredicate(operand, candidates))) {
            failed.add(FailedTerms.of(expr, candidates, evaluator));
        }
    }

    private void blameAll(List<Expr> terms, List<DynamicContext> candidates) {
        List<DynamicContext> left = candidates;
        for (Expr term : terms) {
            List<DynamicContext> passed = left.stream()
                    .filter(context -> evaluator.test(term, context))
                    .toList();
            if (!passed.isEmpty()) {
                left = passed;
                continue;
            }
            blame(term, left);
            if (left.size() > 1) {
                return; // With several candidates it is not known which one the later terms were meant for.
            }
        }
    }

    /** If this is a path that comes to nothing because of a predicate, blames that predicate. */
    private boolean blamePredicate(Expr expr, List<DynamicContext> candidates) {
        if (!(expr instanceof Expr.Path path)) {
            return false;
        }
        List<EventNode> nodes = path.absolute()
                ? List.of(candidates.get(0).node().root())
                : candidates.stream().map(DynamicContext::node).distinct().toList();
        for (Step step : path.steps()) {
            List<EventNode> reached = evaluator.follow(List.of(step), nodes);
            if (reached.isEmpty()) {
                return blameStep(step, nodes);
            }
            nodes = reached;
        }
        return false;
    }

    private boolean blameStep(Step step, List<EventNode> origins) {
        for (int i = step.predicates().size() - 1; i >= 0; i--) {
            Step before = step.with(step.predicates().subList(0, i));
            List<DynamicContext> candidates = new ArrayList<>();
            origins.forEach(origin -> candidates.addAll(evaluator.candidates(before, origin)));
            if (!candidates.isEmpty()) {
                Expr predicate = step.predicates().get(i);
                if (predicate.type() == Type.NUMBER) {
                    return false; // A position says nothing by itself: the whole path is the better term.
                }
                blame(predicate, candidates);
                return true;
            }
        }
        return false;
    }
}
