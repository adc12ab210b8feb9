package org.belfry.internal.selector.condition;

import static org.belfry.internal.selector.condition.Condition.Unknown.UNKNOWN;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.belfry.internal.selector.syntax.Axis;
import org.belfry.internal.selector.syntax.Expr;
import org.belfry.internal.selector.syntax.Step;
import org.belfry.internal.selector.syntax.Type;
import org.belfry.internal.selector.view.EventNode;
import org.jspecify.annotations.Nullable;

/**
 * Follows a location path by names alone, and gathers what its predicates imply on the way. So
 * {@code sourceComponentId[@location='a']} implies {@code sourceComponentId/@location='a'}.
 */
final class PathCondition {
    /** The simple path of the event itself. */
    static final String EVENT = "";

    private final List<Condition> implied = new ArrayList<>();

    /** The simple path reached, or null after a step that names cannot follow. */
    private @Nullable String path;

    private boolean plain;

    private PathCondition(String start) {
        path = start;
        plain = start.equals(EVENT);
    }

    static PathCondition of(Expr.Path location, String context) {
        PathCondition condition = new PathCondition(location.absolute() ? EVENT : context);
        List<Step> steps = location.steps();
        if (location.absolute()) {
            if (steps.isEmpty()
                    || steps.get(0).axis() != Axis.CHILD
                    || !steps.get(0).name().equals(EventNode.EVENT)) {
                condition.path = null;
                return condition;
            }
            condition.filter(steps.get(0), EVENT);
            steps = steps.subList(1, steps.size());
        }
        steps.forEach(condition::take);
        return condition;
    }

    /** Whether the location path selects all the nodes at the simple path, and not just some of them. */
    boolean isPlain() {
        return plain;
    }

    /** The condition that the path selects a node. */
    Condition exists() {
        if (path != null && (path.equals(EVENT) || !plain)) {
            return Condition.all(plain ? implied : with(UNKNOWN));
        }
        return to(Atom.Exists::new);
    }

    /** The condition that the path selects a node that passes a test, which is given the simple path. */
    Condition to(Function<String, Condition> test) {
        // Thousands of selectors test the same few paths, and the index finds an interned one without reading it.
        List<Condition> parts = with(path == null || path.equals(EVENT) ? UNKNOWN : test.apply(path.intern()));
        if (!plain) {
            parts.add(UNKNOWN);
        }
        return Condition.all(parts);
    }

    private List<Condition> with(Condition last) {
        List<Condition> parts = new ArrayList<>(implied);
        parts.add(last);
        return parts;
    }

    private void take(Step step) {
        if (path == null) {
            return;
        }
        String separated = path.equals(EVENT) ? path : path + "/";
        boolean named = step.test() == Step.Test.NAME;
        if (named && step.axis() == Axis.CHILD) {
            path = separated + step.name();
        } else if (named && step.axis() == Axis.ATTRIBUTE) {
            path = separated + "@" + step.name();
        } else if (step.takesAllOf(Axis.PARENT) && !path.equals(EVENT)) {
            path = path.substring(0, Math.max(0, path.lastIndexOf('/')));
            plain = false;
        } else if (step.axis() != Axis.SELF || step.test() != Step.Test.NODE) {
            path = null;
            return;
        }
        filter(step, path);
    }

    /** There is one event, so a predicate on it is just another term. Elsewhere it ties terms to a single node. */
    private void filter(Step step, String at) {
        for (Expr predicate : step.predicates()) {
            implied.add(predicate.type() == Type.NUMBER ? UNKNOWN : ConditionExtractor.of(predicate, at));
            plain &= at.equals(EVENT);
        }
    }
}
