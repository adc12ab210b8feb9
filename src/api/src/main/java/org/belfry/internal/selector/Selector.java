package org.belfry.internal.selector;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.belfry.BelfryException;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.belfry.internal.event.Json;
import org.belfry.internal.selector.condition.Condition;
import org.belfry.internal.selector.condition.ConditionExtractor;
import org.belfry.internal.selector.eval.Budget;
import org.belfry.internal.selector.eval.DynamicContext;
import org.belfry.internal.selector.eval.Evaluator;
import org.belfry.internal.selector.lint.Finding;
import org.belfry.internal.selector.lint.Linter;
import org.belfry.internal.selector.lint.Translation;
import org.belfry.internal.selector.resolve.Resolver;
import org.belfry.internal.selector.syntax.Expr;
import org.belfry.internal.selector.syntax.Parser;
import org.belfry.internal.selector.syntax.Type;
import org.belfry.internal.selector.view.EventNode;
import org.jspecify.annotations.Nullable;

/** A checked XPath 1.0 test on an event. It is immutable, and equal to any selector of the same text. */
public final class Selector {
    /** Matches every event. */
    public static final Selector ALL = parse("CommonBaseEvent");

    private static final int MOST_WARNINGS = 10;

    private final String text;
    private final Expr test;
    private final Condition condition;
    private final boolean exact;
    private volatile @Nullable List<Finding> findings;

    private Selector(String text) {
        this.text = text;
        test = Resolver.resolve(Parser.parse(text));
        condition = ConditionExtractor.of(test);
        exact = condition.isExact();
    }

    /**
     * Parses a selector, and accepts all that any release has stored. One that a user has just given must also be
     * {@link #checked}. The limit on its length is a setting, and so the caller's to apply.
     *
     * @throws BelfryException INVALID, with the column, for bad syntax or a name that no event can have
     */
    public static Selector parse(@Nullable String text) {
        if (text == null || text.isBlank()) {
            throw new BelfryException(
                    BelfryException.Reason.INVALID, "The selector is empty; CommonBaseEvent matches every event");
        }
        try {
            return new Selector(text);
        } catch (BelfryException refusal) {
            throw Translation.advise(text, refusal);
        }
    }

    /**
     * This selector, unless a mistake makes one of its terms true of events that it does not mean.
     *
     * @throws BelfryException INVALID, with the column and the spelling that was meant
     */
    public Selector checked() {
        if (isRefused()) {
            throw findings().get(0).refusal();
        }
        return this;
    }

    /** Whether {@link #checked} refuses this selector. */
    public boolean isRefused() {
        return !findings().isEmpty() && findings().get(0).refused();
    }

    /** The likely mistakes, each with the spelling that was meant. They include what {@link #checked} refuses. */
    public List<String> warnings() {
        return findings().stream()
                .limit(MOST_WARNINGS)
                .map(Finding::warning)
                .distinct()
                .toList();
    }

    private List<Finding> findings() {
        List<Finding> found = findings;
        if (found == null) {
            found = Linter.check(test);
            findings = found;
        }
        return found;
    }

    /** The selector as it was written. */
    public String text() {
        return text;
    }

    /** Whether the event matches. It never throws: an evaluation that runs out of steps is no match. */
    public boolean matches(CommonBaseEvent event) {
        return matches(EventNode.of(Events.tree(event)));
    }

    /** The same answer as {@link #matches}, with the terms that failed and the values that they saw. */
    public Explanation explain(CommonBaseEvent event) {
        return Explainer.explain(test, EventNode.of(Events.tree(event)), budget());
    }

    /**
     * Checks a path whose values are to be compared.
     *
     * @throws BelfryException INVALID if it selects no nodes, as a comparison does, or has a likely mistake
     */
    public void checkAsPath() {
        if (test.type() != Type.NODES) {
            throw new BelfryException(
                    BelfryException.Reason.INVALID, "expected a path, such as data/status or @severity");
        }
        List<Finding> mistakes = Linter.checkValue(test);
        if (!mistakes.isEmpty()) {
            throw mistakes.get(0).refusal();
        }
    }

    /** Whether this path leads to different values in two events. Running out of steps counts as a difference. */
    public boolean selectsOtherValues(CommonBaseEvent one, CommonBaseEvent other) {
        try {
            return !Json.same(values(one), values(other));
        } catch (Budget.Exceeded e) {
            return true;
        }
    }

    /** By name, since the order of an object's members means nothing. */
    private ObjectNode values(CommonBaseEvent event) {
        ObjectNode values = Json.object();
        new Evaluator(budget())
                .nodes(test, DynamicContext.on(EventNode.of(Events.tree(event))))
                .forEach(node -> values.withArrayProperty(node.name()).add(node.json()));
        return values;
    }

    /** What a database can check of this selector. Every event that matches passes it. */
    public Prefilter prefilter() {
        return Prefilters.of(condition);
    }

    boolean matches(EventNode event) {
        try {
            return new Evaluator(budget()).test(test, DynamicContext.on(event));
        } catch (Budget.Exceeded e) {
            return false;
        }
    }

    Condition condition() {
        return condition;
    }

    /** Whether the condition says all that the selector does. */
    boolean isExact() {
        return exact;
    }

    /**
     * An exact selector makes one pass over the event for each term, so it needs no limit. The index decides it
     * without evaluating it, so a budget would only let the two disagree.
     */
    private Budget budget() {
        return exact ? Budget.unlimited() : Budget.standard();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Selector selector && text.equals(selector.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
