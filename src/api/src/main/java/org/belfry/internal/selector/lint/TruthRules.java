package org.belfry.internal.selector.lint;

import org.belfry.internal.selector.syntax.Expr;

/** Strings and numbers that stand where a test belongs. */
final class TruthRules {
    private TruthRules() {}

    static void checkText(Expr.Text text, Scope scope) {
        String written = text.span().text();
        String value = text.value().strip();
        if (text.value().isEmpty()) {
            scope.unlikely(text.span(), "an empty string is always false", "true() to match every event");
            return;
        }
        if (value.equals("true")) {
            scope.unlikely(text.span(), "any string is true, whatever it says", "true()");
            return;
        }
        String meant;
        if (isSelector(value)) {
            meant = value + " without the quotes around it";
        } else if (value.equals("false")) {
            meant = "false()";
        } else if (scope.context().isEvent()) {
            meant = "@extensionName = " + written + " or contains(@msg, " + written + ")";
        } else {
            meant = ". = " + written;
        }
        scope.always(text.span(), "the string " + written + " is no test, and is always true", meant);
    }

    /** Checks a selector that is a number as a whole. 0 and 1 are how SQL writes false and true. */
    static void checkWholeNumber(Expr number, Scope scope) {
        String written = number.span().text();
        if (!(number instanceof Expr.Numeral numeral)) {
            scope.unlikely(number.span(), "a number is no test, and matches only when it is 1", written + " > 0");
        } else if (numeral.value() != 0 && numeral.value() != 1) {
            scope.never(number.span(), "a number is no test, so this never matches", "@severity = " + written);
        }
    }

    /** Whether a string looks like a selector or a path that has been put in quotes. */
    static boolean isSelector(String text) {
        return text.matches("(?s)(@\\p{L}|data/|CommonBaseEvent).*|.*([=<>]|\\w\\(|/@).*");
    }
}
