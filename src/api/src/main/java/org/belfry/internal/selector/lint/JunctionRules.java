package org.belfry.internal.selector.lint;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.belfry.internal.selector.syntax.Expr;
import org.belfry.internal.selector.syntax.Operator;
import org.belfry.internal.selector.syntax.Span;
import org.belfry.internal.selector.view.Instants;
import org.belfry.internal.selector.view.Numbers;
import org.jspecify.annotations.Nullable;

/** Mistakes in a run of {@code and} or {@code or}. */
final class JunctionRules {
    private JunctionRules() {}

    /** Reports the mistakes, and returns the operands that are still to be checked by themselves. */
    static List<Expr> check(Expr.Junction junction, Scope scope) {
        List<Expr> unchecked = new ArrayList<>();
        Map<String, Expr.Binary> lastOnPath = new HashMap<>();
        Expr model = null;
        List<Expr> operands = junction.operands();
        for (int i = 0; i < operands.size(); i++) {
            Expr operand = operands.get(i);
            if (!checkLoneValue(operands.subList(i, operands.size()), model, junction.all(), scope)) {
                unchecked.add(operand);
                model = lastTerm(operand);
            }
            if (operand instanceof Expr.Binary term && testsPathWithConstant(term)) {
                Expr.Binary earlier = lastOnPath.put(term.left().span().text(), term);
                if (earlier != null) {
                    checkPair(earlier, term, junction.all(), scope);
                }
            }
        }
        return unchecked;
    }

    /** The word that joins the repeats of a test: nothing equals two values, and everything differs from one of two. */
    static String joiner(Expr term, boolean all) {
        if (term instanceof Expr.Binary binary && binary.operator() == Operator.NOT_EQUAL) {
            return " and ";
        }
        boolean single =
                term instanceof Expr.Binary binary && binary.operator() == Operator.EQUAL && isSingle(binary.left());
        return all && !single ? " and " : " or ";
    }

    /** Reports the second value in {@code @a = 'x' or 'y'}, which is the first of the rest. The model is the term before it. */
    private static boolean checkLoneValue(List<Expr> rest, @Nullable Expr model, boolean all, Scope scope) {
        Expr value = rest.get(0);
        String written = value.span().text();
        Expr modelValue = model == null ? null : model.operands().get(1);
        String word = PathRules.bareWord(value, scope);
        if (value instanceof Expr.Numeral number) {
            boolean inList = modelValue instanceof Expr.Numeral
                    && model instanceof Expr.Binary term
                    && term.operator() == (all ? Operator.NOT_EQUAL : Operator.EQUAL);
            if (!inList && (number.value() == 0 || number.value() == 1)) {
                return true; // SQL's false and true.
            }
            String meant = model == null
                    ? "a comparison, such as @severity = " + written
                    : repeat(model, all, constants(rest));
            if (number.value() == 0) {
                scope.unlikely(value.span(), "the number 0 is no test, and is always false", meant);
            } else {
                scope.always(value.span(), "the number " + written + " is no test, and is always true", meant);
            }
            return true;
        }
        if (model == null || modelValue == null) {
            return false;
        }
        if (value instanceof Expr.Text text && !text.value().isEmpty() && !TruthRules.isSelector(text.value())) {
            scope.always(
                    value.span(),
                    "the string " + written + " is no test, and is always true",
                    repeat(model, all, constants(rest)));
            return true;
        }
        if (word != null && modelValue instanceof Expr.Text text && looksAlike(word, text.value(), all)) {
            scope.unlikely(
                    value.span(),
                    word + " without quotes is the name of an element",
                    repeat(model, all, Stream.of("'" + word + "'")));
            return true;
        }
        return false;
    }

    private static boolean looksAlike(String word, String text, boolean all) {
        boolean capital = Character.isUpperCase(word.charAt(0));
        return !text.isEmpty()
                && capital == Character.isUpperCase(text.charAt(0))
                && (capital || !all)
                && !PathRules.isBoolean(word)
                && !word.contains(".");
    }

    /** The comparison or search with which an operand ends, if it does. */
    private static @Nullable Expr lastTerm(Expr operand) {
        if (operand instanceof Expr.Junction) {
            return lastTerm(operand.operands().get(operand.operands().size() - 1));
        }
        boolean term =
                (operand instanceof Expr.Binary binary && binary.operator().compares())
                        || (operand instanceof Expr.Call call && call.function().searches());
        return term ? operand : null;
    }

    private static String repeat(Expr model, boolean all, Stream<String> values) {
        return model.span().text()
                + values.map(value -> joiner(model, all) + withValue(model, value))
                        .collect(Collectors.joining());
    }

    /** The strings and numbers with which the operands begin. */
    private static Stream<String> constants(List<Expr> operands) {
        return operands.stream()
                .takeWhile(operand -> operand instanceof Expr.Text || operand instanceof Expr.Numeral)
                .limit(20)
                .map(constant -> constant.span().text());
    }

    /** A comparison or a search, written with another value. */
    static String withValue(Expr term, String value) {
        String subject = term.operands().get(0).span().text();
        if (term instanceof Expr.Binary binary) {
            boolean valueFirst = binary.left() instanceof Expr.Text || binary.left() instanceof Expr.Numeral;
            return valueFirst
                    ? value + " " + binary.operator() + " "
                            + binary.right().span().text()
                    : subject + " " + binary.operator() + " " + value;
        }
        return ((Expr.Call) term).function() + "(" + subject + ", " + value + ")";
    }

    /** Reports two comparisons of one path that every value passes, or none. */
    private static void checkPair(Expr.Binary first, Expr.Binary second, boolean all, Scope scope) {
        Span span = new Span(
                first.span().source(), first.span().start(), second.span().end());
        String meant =
                first.span().text() + (all ? " or " : " and ") + second.span().text();
        boolean differ = first.operator() == second.operator() && areDifferent(first.right(), second.right());
        double overlap = overlap(first, second);
        if (!all && ((differ && first.operator() == Operator.NOT_EQUAL) || overlap > 0)) {
            scope.always(span, "every value passes one of these two tests", meant);
        } else if (all && isSingle(first.left()) && ((differ && first.operator() == Operator.EQUAL) || overlap < 0)) {
            // A program that joins its user's filters can arrive here and be right, so this is never refused.
            scope.unlikely(span, "no value passes both of these tests, so this never matches", meant);
        }
    }

    /** How far an upper bound lies above a lower one. NaN unless the terms are one of each. */
    private static double overlap(Expr.Binary first, Expr.Binary second) {
        if (!first.operator().orders() || !second.operator().orders() || isUpperBound(first) == isUpperBound(second)) {
            return Double.NaN;
        }
        double difference = magnitude(first.right()) - magnitude(second.right());
        return isUpperBound(first) ? difference : -difference;
    }

    private static boolean isUpperBound(Expr.Binary term) {
        return term.operator() == Operator.LESS || term.operator() == Operator.LESS_OR_EQUAL;
    }

    private static boolean areDifferent(Expr first, Expr second) {
        return magnitude(first) != magnitude(second)
                && !(first instanceof Expr.Text a
                        && second instanceof Expr.Text b
                        && a.value().equals(b.value()));
    }

    private static double magnitude(Expr constant) {
        if (constant instanceof Expr.Text text) {
            Instant time = Instants.parse(text.value());
            return time == null ? Numbers.parse(text.value()) : (double) time.toEpochMilli();
        }
        return ((Expr.Numeral) constant).value();
    }

    private static boolean testsPathWithConstant(Expr.Binary term) {
        return term.operator().compares()
                && term.left() instanceof Expr.Path
                && (term.right() instanceof Expr.Text || term.right() instanceof Expr.Numeral);
    }

    /** Whether a path leads to one node at most. {@code @values} is the one attribute that repeats. */
    private static boolean isSingle(Expr path) {
        return path.span().text().matches("/?((source|reporter)ComponentId/|situation/|cloudEvent/)?@(?!values)\\w+");
    }
}
