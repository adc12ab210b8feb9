package org.belfry.internal.selector;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.belfry.internal.selector.Explanation.Operand;
import org.belfry.internal.selector.Explanation.Term;
import org.belfry.internal.selector.eval.DynamicContext;
import org.belfry.internal.selector.eval.Evaluator;
import org.belfry.internal.selector.syntax.Expr;
import org.belfry.internal.selector.syntax.Function;
import org.belfry.internal.selector.syntax.Type;
import org.belfry.internal.selector.view.EventNode;

/** The values that a failed term saw, cut to a size that a person can read. */
final class FailedTerms {
    private static final int VALUES_SHOWN = 5;
    private static final int CHARACTERS_SHOWN = 200;
    private static final int TERMS_SUMMARIZED = 3;

    private FailedTerms() {}

    static Term of(Expr term, List<DynamicContext> candidates, Evaluator evaluator) {
        List<Operand> saw = observedOperands(term).stream()
                .map(operand -> observe(operand, candidates, evaluator))
                .distinct()
                .toList();
        return new Term(term.span().text(), term.span().column(), saw);
    }

    static String summary(List<Term> failed) {
        String first = failed.stream()
                .limit(TERMS_SUMMARIZED)
                .map(FailedTerms::describe)
                .collect(joining("; "));
        return failed.size() > TERMS_SUMMARIZED
                ? first + "; and " + (failed.size() - TERMS_SUMMARIZED) + " more"
                : first;
    }

    /** The operands whose values explain the result: for {@code not(@severity > 30)} that is the severity, not "true". */
    private static List<Expr> observedOperands(Expr expr) {
        if (expr instanceof Expr.Text || expr instanceof Expr.Numeral) {
            return List.of();
        }
        if (expr instanceof Expr.Call call && (call.function() == Function.TRUE || call.function() == Function.FALSE)) {
            return List.of();
        }
        return expr.type() == Type.BOOLEAN
                ? expr.operands().stream()
                        .flatMap(e -> observedOperands(e).stream())
                        .toList()
                : List.of(expr);
    }

    private static Operand observe(Expr operand, List<DynamicContext> candidates, Evaluator evaluator) {
        List<String> values = new ArrayList<>();
        int count = 0;
        for (DynamicContext context : candidates) {
            if (operand.type() == Type.NODES) {
                for (EventNode node : evaluator.nodes(operand, context)) {
                    if (count++ < VALUES_SHOWN) {
                        values.add(shorten(node.text()));
                    }
                }
            } else if (count++ < VALUES_SHOWN) {
                values.add(shorten(evaluator.string(operand, context)));
            }
        }
        return new Operand(operand.span().text(), List.copyOf(values), count);
    }

    private static String shorten(String value) {
        return value.codePointCount(0, value.length()) <= CHARACTERS_SHOWN
                ? value
                : value.substring(0, value.offsetByCodePoints(0, CHARACTERS_SHOWN)) + "...";
    }

    private static String describe(Term term) {
        String seen = term.saw().stream().map(FailedTerms::describe).collect(joining(" and "));
        String sentence = term.term() + " is false" + (seen.isEmpty() ? "" : ": " + seen);
        return sentence.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
    }

    private static String describe(Operand operand) {
        if (operand.count() == 0) {
            return operand.expression() + " is absent";
        }
        int more = operand.count() - operand.values().size();
        return operand.expression() + " is " + operand.values().stream().collect(joining("', '", "'", "'"))
                + (more > 0 ? " and " + more + " more" : "");
    }
}
