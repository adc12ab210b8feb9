package org.belfry.internal.selector.lint;

import java.util.ArrayList;
import java.util.List;
import org.belfry.internal.selector.resolve.StaticContext;
import org.belfry.internal.selector.syntax.Expr;
import org.belfry.internal.selector.syntax.Function;
import org.belfry.internal.selector.syntax.Step;

/** Walks a resolved selector, and has each part checked by the rules for its kind. */
public final class Linter {
    private Linter() {}

    /** The likely mistakes. Those that are refused come first. */
    public static List<Finding> check(Expr selector) {
        List<Finding> findings = new ArrayList<>();
        Scope scope = new Scope(StaticContext.EVENT, false, findings);
        if (selector instanceof Expr.Binary position && position.left().span().equals(selector.span())) {
            // The resolver has turned a number into a test of the position.
            TruthRules.checkWholeNumber(position.left(), scope);
            value(position.left(), scope);
        } else {
            test(selector, scope);
        }
        findings.sort((a, b) -> Boolean.compare(b.refused(), a.refused()));
        return List.copyOf(findings);
    }

    /** The findings in a resolved expression whose value is used, and not only its truth. */
    public static List<Finding> checkValue(Expr expr) {
        List<Finding> findings = new ArrayList<>();
        value(expr, new Scope(StaticContext.EVENT, false, findings));
        return findings;
    }

    /** Checks an expression that is used as true or false. */
    private static void test(Expr expr, Scope scope) {
        if (expr instanceof Expr.Text text) {
            TruthRules.checkText(text, scope);
        } else if (expr instanceof Expr.Path path) {
            path(path, false, scope);
        } else {
            value(expr, scope);
        }
    }

    private static void value(Expr expr, Scope scope) {
        if (expr instanceof Expr.Path path) {
            path(path, true, scope);
        } else if (expr instanceof Expr.Junction junction) {
            JunctionRules.check(junction, scope).forEach(operand -> test(operand, scope));
        } else if (expr instanceof Expr.Filter filter) {
            test(filter.nodes(), scope);
            StaticContext reached = scope.context().reachedBy(filter.nodes());
            for (Expr predicate : filter.predicates()) {
                test(predicate, scope.at(reached));
            }
            for (Step step : filter.steps()) {
                reached = reached.after(step);
                predicates(step, scope.at(reached));
            }
        } else if (expr.calls(Function.NOT)) {
            test(expr.operands().get(0), scope.negate());
        } else if (expr.calls(Function.BOOLEAN) || expr instanceof Expr.Union) {
            expr.operands().forEach(operand -> test(operand, scope));
        } else {
            operation(expr, scope);
        }
    }

    /** Checks a comparison, a calculation or a call, and then each operand that has not just been reported. */
    private static void operation(Expr expr, Scope scope) {
        int before = scope.findings().size();
        if (expr instanceof Expr.Binary binary && binary.operator().compares()) {
            ComparisonRules.check(binary, scope);
        } else if (expr instanceof Expr.Binary binary) {
            CallRules.checkCalculation(binary, scope);
        } else if (expr instanceof Expr.Call call) {
            CallRules.check(call, scope);
        }
        List<Finding> found =
                List.copyOf(scope.findings().subList(before, scope.findings().size()));
        for (Expr operand : expr.operands()) {
            if (found.stream()
                    .noneMatch(finding -> finding.refused() || finding.span().equals(operand.span()))) {
                value(operand, scope);
            }
        }
    }

    private static void path(Expr.Path path, boolean valueIsUsed, Scope scope) {
        PathRules.check(path, valueIsUsed, scope);
        StaticContext reached = scope.context().startOf(path);
        for (Step step : path.steps()) {
            reached = reached.after(step);
            List<Expr> others = step.predicates().stream()
                    .filter(p -> !(p instanceof Expr.Text))
                    .toList();
            predicates(step.with(others), scope.at(reached));
        }
    }

    private static void predicates(Step step, Scope scope) {
        step.predicates().forEach(predicate -> test(predicate, scope));
    }
}
