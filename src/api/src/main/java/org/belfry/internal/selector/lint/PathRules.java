package org.belfry.internal.selector.lint;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.belfry.internal.selector.resolve.StaticContext;
import org.belfry.internal.selector.syntax.Axis;
import org.belfry.internal.selector.syntax.Expr;
import org.belfry.internal.selector.syntax.Span;
import org.belfry.internal.selector.syntax.Step;
import org.jspecify.annotations.Nullable;

/** Paths that are written as in JavaScript or JSONPath. A step written with {@code child::} is taken as meant. */
final class PathRules {
    private static final Set<String> BOOLEANS = Set.of("true", "false");
    private static final Set<String> NULLS = Set.of("null", "nil", "none", "undefined");

    private PathRules() {}

    static void check(Expr.Path path, boolean valueIsUsed, Scope scope) {
        StaticContext context = scope.context().startOf(path);
        for (Step step : path.steps()) {
            if (step.span().text().startsWith(step.name()) && isChild(step)) {
                checkName(path, step, valueIsUsed, scope.at(context));
            }
            context = context.after(step);
            for (Expr predicate : step.predicates()) {
                checkSubscript(path, step, predicate, valueIsUsed, scope.at(context));
            }
        }
    }

    /** The name, if the expression is one word that can only name a foreign element, or is a keyword of other languages. */
    static @Nullable String bareWord(Expr expr, Scope scope) {
        if (!(expr instanceof Expr.Path path) || path.steps().size() != 1) {
            return null;
        }
        String name = path.steps().get(0).name();
        boolean foreign = scope.context().isEvent() && !scope.context().hasChild(name) && !path.absolute();
        return name.equals(expr.span().text()) && (foreign || isBoolean(name) || isNull(name)) ? name : null;
    }

    static boolean isBoolean(String word) {
        return BOOLEANS.contains(word.toLowerCase(Locale.ROOT));
    }

    static boolean isNull(String word) {
        return NULLS.contains(word.toLowerCase(Locale.ROOT));
    }

    private static boolean isChild(Step step) {
        return step.axis() == Axis.CHILD && step.test() == Step.Test.NAME;
    }

    private static void checkName(Expr.Path path, Step step, boolean valueIsUsed, Scope scope) {
        StaticContext context = scope.context();
        String name = step.name();
        List<String> names = Arrays.stream(name.split("\\."))
                .filter(part -> !part.isEmpty())
                .limit(Expr.MAX_DEPTH)
                .toList();
        boolean foreign = context.isEvent() && !context.hasChild(name) && !name.equals("CommonBaseEvent");
        if (names.size() > 1 && (foreign || context.isData())) {
            boolean length = names.get(names.size() - 1).equals("length");
            String meant =
                    respell(path, step, context.pathThrough(length ? names.subList(0, names.size() - 1) : names));
            meant = length ? "count(" + meant + ")" : meant;
            if (foreign && context.hasChild(names.get(0))) {
                scope.never(step.span(), "a dot does not lead into an object, so " + name + " finds nothing", meant);
            } else {
                String problem = "a dot does not lead into an object, so " + name + " is one name";
                scope.unlikely(step.span(), problem, meant + ", or child::" + name + " if the name has the dot");
            }
        } else if (foreign && isBoolean(name) && path.span().text().equals(name)) {
            scope.unlikely(
                    step.span(),
                    name + " without brackets is the name of an element",
                    name.toLowerCase(Locale.ROOT) + "()");
        } else if (foreign && valueIsUsed && !path.span().text().matches("(?s)\\./.*|.*/@.*|.*\\[@.*")) {
            // Only XML has attributes, so a path that names one is meant for a foreign element.
            boolean last = step.equals(path.steps().get(path.steps().size() - 1));
            String meant = last
                    ? context.pathThrough(List.of(name))
                    : name.equals("event") ? "CommonBaseEvent" : "data/" + name;
            String key = meant.startsWith("data/") || !last ? "" : ", or data/" + name + " for a key of the data";
            scope.unlikely(
                    step.span(),
                    "an event has no field " + name,
                    respell(path, step, meant) + key + ", or child::" + name + " for a foreign XML element");
        }
    }

    private static void checkSubscript(Expr.Path path, Step step, Expr predicate, boolean valueIsUsed, Scope scope) {
        if (predicate instanceof Expr.Numeral number && number.value() < 1) {
            String meant = replace(path, predicate.span(), number.value() < 0 ? "last()" : "1");
            scope.never(predicate.span(), "positions count from 1, so this finds nothing", meant);
        } else if (predicate instanceof Expr.Text key) {
            checkKey(path, key, valueIsUsed, scope);
        } else if (valueIsUsed
                && scope.context().isData()
                && predicate.span().text().equals("*")
                && step.span().end() == path.span().end()) {
            String meant = replace(path, brackets(predicate), "");
            scope.unlikely(predicate.span(), "[*] keeps only the items that are objects", meant);
        }
    }

    /** A string in brackets keeps every node, so what is compared is the whole object and not the one key. */
    private static void checkKey(Expr.Path path, Expr.Text key, boolean valueIsUsed, Scope scope) {
        StaticContext context = scope.context();
        String written = key.span().text();
        if (key.value().isEmpty() || TruthRules.isSelector(key.value()) || context.isEvent()) {
            TruthRules.checkText(key, scope);
            return;
        }
        String problem = "[" + written + "] does not look up a key: a string in brackets is always true";
        if (context.is("extendedDataElements") || context.is("contextDataElements")) {
            scope.always(key.span(), problem, replace(path, key.span(), "@name = " + written));
            return;
        }
        String meant = withKeysAsSteps(path, context);
        if (valueIsUsed) {
            scope.never(path.span(), problem, meant);
        } else {
            scope.always(path.span(), problem, meant);
        }
    }

    /** The path with each string in brackets written as a step, where the context is that of those brackets. */
    static String withKeysAsSteps(Expr.Path path, StaticContext context) {
        StringBuilder meant = new StringBuilder();
        int copied = path.span().start();
        for (Step step : path.steps()) {
            for (Expr predicate : step.predicates()) {
                if (predicate instanceof Expr.Text key) {
                    Span brackets = brackets(key);
                    meant.append(brackets.source(), copied, brackets.start()).append('/');
                    meant.append(context.pathThrough(List.of(key.value())));
                    copied = brackets.end();
                }
            }
        }
        return meant.append(path.span().source(), copied, path.span().end()).toString();
    }

    private static Span brackets(Expr predicate) {
        Span inner = predicate.span();
        String source = inner.source();
        return new Span(source, source.lastIndexOf('[', inner.start()), source.indexOf(']', inner.end()) + 1);
    }

    private static String respell(Expr.Path path, Step step, String name) {
        Span span = step.span();
        return replace(
                path,
                new Span(span.source(), span.start(), span.start() + step.name().length()),
                name);
    }

    /** An expression's text with one part of it replaced. */
    static String replace(Expr whole, Span part, String replacement) {
        String source = part.source();
        return source.substring(whole.span().start(), part.start())
                + replacement
                + source.substring(part.end(), whole.span().end());
    }
}
