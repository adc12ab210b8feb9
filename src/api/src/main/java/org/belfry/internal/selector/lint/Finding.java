package org.belfry.internal.selector.lint;

import org.belfry.BelfryException;
import org.belfry.internal.selector.syntax.Span;

/**
 * A likely mistake in a selector.
 *
 * @param advice what is wrong, and what to write instead
 * @param refused whether the mistake makes a term true of events that it does not mean
 */
public record Finding(Span span, String advice, boolean refused) {
    private static final int LONGEST = 600;

    /** The advice quotes the selector, and goes into logs, so it is made one line of bounded length. */
    public Finding {
        advice = oneLine(advice);
    }

    /** The refusal of a selector that has just been given. */
    public BelfryException refusal() {
        return span.refuse(advice);
    }

    /** The warning about a selector that is accepted or stored. */
    public String warning() {
        return "Selector at column " + span.column() + ": " + advice;
    }

    static String oneLine(String text) {
        String line = text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
        return line.codePointCount(0, line.length()) <= LONGEST
                ? line
                : line.substring(0, line.offsetByCodePoints(0, LONGEST)) + "...";
    }
}
