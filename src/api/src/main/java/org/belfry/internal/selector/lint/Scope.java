package org.belfry.internal.selector.lint;

import java.util.List;
import org.belfry.internal.selector.resolve.StaticContext;
import org.belfry.internal.selector.syntax.Operator;
import org.belfry.internal.selector.syntax.Span;

/**
 * The place of a term in a selector, which decides how grave a mistake in it is.
 *
 * @param negated whether an odd number of {@code not()} surround the term
 * @param findings those of the whole selector
 */
record Scope(StaticContext context, boolean negated, List<Finding> findings) {
    Scope at(StaticContext other) {
        return new Scope(other, negated, findings);
    }

    Scope negate() {
        return new Scope(context, !negated, findings);
    }

    /** Reports a term that is true whatever value the event has. */
    void always(Span span, String problem, String meant) {
        findings.add(new Finding(span, problem + "; write " + meant, true));
    }

    /** Reports a term that is false whatever value the event has. Its negation is always true, and so refused. */
    void never(Span span, String problem, String meant) {
        String effect = negated ? ", and inside not() it leaves no event out" : "";
        findings.add(new Finding(span, problem + effect + "; write " + meant, negated));
    }

    /** Reports a comparison whose sides cannot be equal or in any order. */
    void unequal(Span span, Operator operator, String problem, String meant) {
        if (operator == Operator.NOT_EQUAL) {
            always(span, problem + ", so this is true of every value", meant);
        } else {
            never(span, problem + ", so this never matches", meant);
        }
    }

    /** Reports a term that is probably a mistake, but that some events give a meaning. It is never refused. */
    void unlikely(Span span, String problem, String meant) {
        findings.add(new Finding(span, problem + "; write " + meant, false));
    }
}
