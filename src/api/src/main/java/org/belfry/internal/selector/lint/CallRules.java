package org.belfry.internal.selector.lint;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.belfry.internal.selector.eval.Strings;
import org.belfry.internal.selector.syntax.Expr;
import org.belfry.internal.selector.syntax.Function;
import org.belfry.internal.selector.view.Instants;
import org.belfry.internal.selector.view.Numbers;
import org.jspecify.annotations.Nullable;

/** Mistakes in the arguments of a function or of a calculation. */
final class CallRules {
    /** A percent sign after a digit is a percentage, and a star before a dot is usual in the names of hosts. */
    private static final Pattern WILDCARD = Pattern.compile("[*%]?[^*%]*\\p{L}[ _-]?[*%]|[*%]\\p{L}[^*%]*");

    private static final int LONGEST_PATTERN = 200;

    private CallRules() {}

    static void check(Expr.Call call, Scope scope) {
        if (call.function().searches()) {
            checkSearch(call, call.operands().get(0), call.operands().get(1), scope);
        } else if (call.function() == Function.ID) {
            String meant =
                    "@globalInstanceId = " + call.operands().get(0).span().text();
            scope.never(call.span(), "id() finds nothing in an event", meant);
        } else if (call.function() == Function.DATE_TIME) {
            TimeRules.checkArgument(call.operands().get(0), scope);
        }
    }

    static void checkCalculation(Expr.Binary calculation, Scope scope) {
        for (Expr operand : calculation.operands()) {
            if (TimeRules.isTime(operand)
                    || (operand instanceof Expr.Text text && Instants.parse(text.value()) != null)) {
                String meant = "a comparison with a fixed time, such as @creationTime > " + TimeRules.EXAMPLE;
                scope.unlikely(calculation.span(), "a selector cannot calculate with times", meant);
                return;
            }
            if (operand instanceof Expr.Text text && Double.isNaN(Numbers.parse(text.value()))) {
                String meant = "concat(" + calculation.left().span().text() + ", "
                        + calculation.right().span().text() + ") to join texts";
                scope.unlikely(calculation.span(), text.span().text() + " is no number, so this gives none", meant);
                return;
            }
        }
    }

    private static void checkSearch(Expr.Call call, Expr whole, Expr part, Scope scope) {
        String word = PathRules.bareWord(part, scope);
        String path = pathInQuotes(whole, scope);
        if (part instanceof Expr.Junction list) {
            String meant = list.operands().stream()
                    .limit(50)
                    .map(item -> JunctionRules.withValue(call, item.span().text()))
                    .collect(Collectors.joining(list.all() ? " and " : " or "));
            if (list.operands().stream().anyMatch(Expr.Text.class::isInstance)) {
                scope.always(
                        part.span(),
                        "'and' and 'or' make no list of values: " + part.span().text() + " is always true",
                        meant);
            }
        } else if (word != null && !(whole instanceof Expr.Text)) {
            String problem =
                    word + " without quotes is the name of an element; where there is none, this is always true";
            String meant =
                    JunctionRules.withValue(call, word.startsWith("data.") ? word.replace('.', '/') : "'" + word + "'");
            scope.always(part.span(), problem, meant);
        } else if (path != null && part instanceof Expr.Text) {
            String problem =
                    whole.span().text() + " in quotes is a string and not a path, so the event is not searched";
            scope.never(whole.span(), problem, PathRules.replace(call, whole.span(), path));
        } else if (part instanceof Expr.Text text) {
            checkPart(call, whole, text, scope);
        }
    }

    private static void checkPart(Expr.Call call, Expr whole, Expr.Text part, Scope scope) {
        String text = part.value();
        if (text.isEmpty()) {
            // A program that searches for its user's input can arrive here and be right, so this is not refused.
            scope.unlikely(
                    part.span(), "every text holds the empty one, so this is always true", "the text to look for");
        } else if (whole.calls(Function.LOWER_CASE) && !Strings.lowerCase(text).equals(text)) {
            String meant =
                    JunctionRules.withValue(call, Strings.lowerCase(part.span().text()));
            scope.never(part.span(), "lower-case() gives no capitals, so this never matches", meant);
        } else if (hasWildcard(text) && text.matches("(?s).*[*%]")) {
            String meant = JunctionRules.withValue(call, Expr.Text.quoted(text.replaceAll("[*%]", "")));
            scope.unlikely(part.span(), call.function() + "() knows no wildcards", meant);
        }
    }

    /** The path that a string spells, or null if it does not look like one. */
    static @Nullable String pathInQuotes(Expr expr, Scope scope) {
        if (!(expr instanceof Expr.Text text)
                || !scope.context().isEvent()
                || !text.value().matches("@?[\\w./@-]{1,200}")) {
            return null;
        }
        String name = text.value();
        if (name.startsWith("data/") || name.contains("/@")) {
            return name;
        }
        String path = scope.context().pathThrough(List.of(name.replace("@", "").split("\\.", -1)));
        return path.equals("@" + name) || path.equals(name) || name.startsWith("data.") ? path : null;
    }

    static boolean hasWildcard(String text) {
        return text.length() <= LONGEST_PATTERN && WILDCARD.matcher(text).matches();
    }
}
