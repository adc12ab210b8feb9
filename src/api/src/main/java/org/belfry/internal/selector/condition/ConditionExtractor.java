package org.belfry.internal.selector.condition;

import static org.belfry.internal.selector.condition.Condition.Unknown.UNKNOWN;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.belfry.internal.selector.syntax.Expr;
import org.belfry.internal.selector.syntax.Function;
import org.belfry.internal.selector.syntax.Operator;
import org.belfry.internal.selector.view.Instants;
import org.belfry.internal.selector.view.Numbers;

/**
 * Derives the condition of a selector. Each rule must give something that every match satisfies, and must include
 * {@link Condition.Unknown} unless the converse holds too.
 */
public final class ConditionExtractor {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private ConditionExtractor() {}

    /** The condition of a resolved selector, whose context node is the event. */
    public static Condition of(Expr selector) {
        return of(selector, PathCondition.EVENT);
    }

    /** What must be so for the expression to be true on some node at the given path. */
    static Condition of(Expr expr, String context) {
        if (expr instanceof Expr.Junction || expr instanceof Expr.Union) {
            List<Condition> parts =
                    expr.operands().stream().map(e -> of(e, context)).toList();
            return expr instanceof Expr.Junction junction && junction.all()
                    ? Condition.all(parts)
                    : new Condition.Some(parts);
        }
        if (expr instanceof Expr.Path path) {
            return PathCondition.of(path, context).exists();
        }
        if (expr instanceof Expr.Binary binary && binary.operator().compares()) {
            return argument(binary.left(), Function.DATE_TIME, Function.LOWER_CASE) instanceof Expr.Path
                    ? compare(binary.left(), binary.operator(), binary.right(), context)
                    : compare(binary.right(), binary.operator().mirrored(), binary.left(), context);
        }
        return expr instanceof Expr.Call call ? call(call, context) : UNKNOWN;
    }

    private static Condition call(Expr.Call call, String context) {
        List<Expr> arguments = call.operands();
        return switch (call.function()) {
            case TRUE -> Condition.all(List.of());
            case BOOLEAN -> of(arguments.get(0), context);
            case STARTS_WITH, ENDS_WITH, CONTAINS -> {
                // Every string holds the empty one, even the string of a path that leads nowhere.
                if (argument(arguments.get(0), Function.LOWER_CASE) instanceof Expr.Path path
                        && arguments.get(1) instanceof Expr.Text part
                        && !part.value().isEmpty()) {
                    PathCondition condition = PathCondition.of(path, context);
                    yield call.function() != Function.STARTS_WITH
                                    || arguments.get(0).calls(Function.LOWER_CASE)
                            ? inexact(condition.exists())
                            : condition.to(at -> new Atom.Prefix(at, part.value(), condition.isPlain()));
                }
                yield UNKNOWN;
            }
            default -> UNKNOWN;
        };
    }

    private static Condition compare(Expr left, Operator operator, Expr right, String context) {
        if (left.calls(Function.DATE_TIME) || right.calls(Function.DATE_TIME)) {
            return instants(argument(left, Function.DATE_TIME), operator, argument(right, Function.DATE_TIME), context);
        }
        if (left.calls(Function.LOWER_CASE)
                && left.operands().get(0) instanceof Expr.Path path
                && operator == Operator.EQUAL
                && right instanceof Expr.Text text
                && !text.value().isEmpty()) {
            return inexact(PathCondition.of(path, context).exists());
        }
        if (!(left instanceof Expr.Path path) || !(right instanceof Expr.Text || right instanceof Expr.Numeral)) {
            return UNKNOWN;
        }
        PathCondition condition = PathCondition.of(path, context);
        if (operator == Operator.NOT_EQUAL) {
            return inexact(condition.exists());
        }
        return condition.to(at -> right instanceof Expr.Text text
                ? withText(at, operator, text.value())
                : withNumber(at, operator, ((Expr.Numeral) right).value()));
    }

    /** Only the creation time is indexed as an instant. Of any other path it follows just that it is there. */
    private static Condition instants(Expr left, Operator operator, Expr right, String context) {
        if (!(left instanceof Expr.Path path) || !(right instanceof Expr.Text text)) {
            return UNKNOWN;
        }
        boolean range = operator != Operator.NOT_EQUAL && Instants.parse(text.value()) != null;
        return inexact(PathCondition.of(path, context)
                .to(at -> range && at.equals(Atom.CREATION_TIME)
                        ? withText(at, operator, text.value())
                        : new Atom.Exists(at)));
    }

    /** The argument of a call of one of the functions. Any other expression is returned as it is. */
    private static Expr argument(Expr expr, Function... functions) {
        return Arrays.stream(functions).anyMatch(expr::calls) ? expr.operands().get(0) : expr;
    }

    private static Condition withText(String path, Operator operator, String text) {
        Instant time = Instants.parse(text);
        if (time != null && path.equals(Atom.CREATION_TIME)) {
            double millisecond = (double) time.toEpochMilli();
            boolean lower = operator != Operator.LESS && operator != Operator.LESS_OR_EQUAL;
            boolean upper = operator != Operator.GREATER && operator != Operator.GREATER_OR_EQUAL;
            return inexact(new Atom.Range(path, lower ? millisecond : -INFINITY, upper ? millisecond : INFINITY));
        }
        if (time != null && path.startsWith("extendedDataElements/") && path.endsWith("/values")) {
            return UNKNOWN; // The value may be of type dateTime, and then equals the text in any spelling.
        }
        return operator.orders() ? withNumber(path, operator, Numbers.parse(text)) : new Atom.TextIs(path, text);
    }

    private static Condition withNumber(String path, Operator operator, double number) {
        if (!Double.isFinite(number) || path.equals(Atom.CREATION_TIME)) {
            return UNKNOWN;
        }
        return switch (operator) {
            case LESS -> new Atom.Range(path, -INFINITY, Math.nextDown(number));
            case LESS_OR_EQUAL -> new Atom.Range(path, -INFINITY, number);
            case GREATER -> new Atom.Range(path, Math.nextUp(number), INFINITY);
            case GREATER_OR_EQUAL -> new Atom.Range(path, number, INFINITY);
            default -> new Atom.NumberIs(path, number + 0.0); // The sum turns negative zero into zero.
        };
    }

    private static Condition inexact(Condition condition) {
        return Condition.all(List.of(condition, UNKNOWN));
    }
}
