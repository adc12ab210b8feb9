package org.belfry.internal.selector.lint;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.belfry.internal.selector.eval.Strings;
import org.belfry.internal.selector.resolve.StaticContext;
import org.belfry.internal.selector.syntax.Expr;
import org.belfry.internal.selector.syntax.Function;
import org.belfry.internal.selector.syntax.Operator;
import org.belfry.internal.selector.syntax.Type;
import org.belfry.internal.selector.view.Instants;
import org.belfry.internal.selector.view.Numbers;

/** Mistakes in a comparison. Each rule says whether it applied, and only the first that does is reported. */
final class ComparisonRules {
    private static final Map<String, Integer> SEVERITIES = Map.of(
            "unknown",
            0,
            "information",
            10,
            "info",
            10,
            "harmless",
            20,
            "warning",
            30,
            "warn",
            30,
            "minor",
            40,
            "critical",
            50,
            "error",
            50,
            "fatal",
            60);

    private final Expr.Binary term;
    private final Expr subject;
    private final Operator operator;
    private final Expr value;
    private final Scope scope;

    private ComparisonRules(Expr.Binary term, boolean valueFirst, Scope scope) {
        this.term = term;
        this.subject = valueFirst ? term.right() : term.left();
        this.operator = valueFirst ? term.operator().mirrored() : term.operator();
        this.value = valueFirst ? term.left() : term.right();
        this.scope = scope;
    }

    static void check(Expr.Binary term, Scope scope) {
        boolean valueFirst = constancy(term.left(), scope) > constancy(term.right(), scope);
        ComparisonRules rules = new ComparisonRules(term, valueFirst, scope);
        if (!rules.listOfValues()
                && !rules.comparedTest()
                && !rules.unquotedWord()
                && !rules.unquotedText()
                && !rules.quotedPath()
                && !TimeRules.check(term, rules.subject, rules.operator, rules.value, scope)) {
            rules.impossibleValue();
        }
    }

    /** How likely an operand is to be the value, and not the thing that is tested. */
    private static int constancy(Expr operand, Scope scope) {
        if (operand instanceof Expr.Text
                || operand instanceof Expr.Numeral
                || operand.calls(Function.TRUE)
                || operand.calls(Function.FALSE)) {
            return 2;
        }
        return PathRules.bareWord(operand, scope) != null || operand instanceof Expr.Junction ? 1 : 0;
    }

    /** As in {@code @a = ('x' or 'y')}. */
    private boolean listOfValues() {
        if (!(value instanceof Expr.Junction list)
                || subject.type() == Type.BOOLEAN
                || list.operands().stream().anyMatch(item -> item.type() == Type.BOOLEAN)) {
            return false;
        }
        String meant = list.operands().stream()
                .limit(50)
                .map(item -> with(
                        PathRules.bareWord(item, scope) == null
                                ? item.span().text()
                                : "'" + item.span().text() + "'"))
                .collect(Collectors.joining(JunctionRules.joiner(term, list.all())));
        if (list.operands().stream().allMatch(item -> item.type() == Type.NODES)) {
            scope.unlikely(value.span(), "'and' and 'or' make no list of values", meant);
        } else {
            scope.always(
                    value.span(),
                    "'and' and 'or' make no list of values: " + value.span().text() + " is always true",
                    meant);
        }
        return true;
    }

    /** As in {@code 10 < @a < 30} and {@code contains(@a, 'x') >= 0}, which compare true or false with a value. */
    private boolean comparedTest() {
        if (subject.type() != Type.BOOLEAN || subject.operands().isEmpty() || value.type() == Type.BOOLEAN) {
            return false;
        }
        String meant =
                subject.span().text() + " by itself, or not(" + subject.span().text() + ")";
        boolean chain = subject instanceof Expr.Binary
                && subject.span().start() == term.span().start();
        if (chain && operator.orders()) {
            meant = subject.span().text() + " and "
                    + subject.operands().get(1).span().text() + " " + operator + " "
                    + value.span().text();
        } else if (subject.calls(Function.NOT)) {
            meant = "not(" + subject.operands().get(0).span().text() + " " + operator + " "
                    + value.span().text() + ")";
        }
        String problem = subject.span().text() + " is true or false, which is then compared with "
                + value.span().text();
        double number = value instanceof Expr.Text text
                ? Numbers.parse(text.value())
                : value instanceof Expr.Numeral numeral ? numeral.value() : Double.NaN;
        boolean constant = value instanceof Expr.Text || value instanceof Expr.Numeral;
        if (constant && operator.orders() && operator.compare(0, number) == operator.compare(1, number)) {
            if (operator.compare(0, number)) {
                scope.always(term.span(), problem + ", so this is always true", meant);
            } else {
                scope.never(term.span(), problem + ", so this never matches", meant);
            }
            return true;
        }
        boolean plainlyMeant =
                value instanceof Expr.Text text ? text.value().equals("true") : number == 0 || number == 1;
        if ((chain && operator.orders()) || (constant && !plainlyMeant)) {
            scope.unlikely(term.span(), problem, meant);
            return true;
        }
        return false;
    }

    /** As in {@code @a = Word}, {@code data/a = true} and {@code data/a != null}. */
    private boolean unquotedWord() {
        String word = PathRules.bareWord(value, scope);
        if (word == null || word.matches("(data|event|\\w+ComponentId|cloudEvent|situation)\\..*")) {
            return false;
        }
        String lower = word.toLowerCase(Locale.ROOT);
        String path = subject.span().text();
        String problem = word + " without quotes is the name of an element";
        String meant;
        if (subject.type() == Type.BOOLEAN) {
            if (PathRules.isBoolean(word)) {
                scope.unlikely(value.span(), problem + ", and counts as false", with(lower + "()"));
            }
            return true;
        } else if (PathRules.isBoolean(word)) {
            meant = with("'" + lower + "'");
        } else if (PathRules.isNull(word) && !lower.equals("none")) {
            meant = operator == Operator.EQUAL ? "not(" + path + " != '')" : path + " != ''";
        } else if (isAttribute("severity") && SEVERITIES.containsKey(lower)) {
            meant = with(String.valueOf(SEVERITIES.get(lower)));
        } else if (TimeRules.isTime(subject)) {
            meant = with(TimeRules.EXAMPLE);
        } else if (operator.orders()
                || path.endsWith("/" + word)
                || !scope.context().isEvent()) {
            return false; // More likely a key or an element than a text.
        } else {
            meant = with("'" + word + "'");
        }
        scope.never(value.span(), problem + ", so this does not match", meant);
        return true;
    }

    /** As in {@code data/mount = /var} and {@code data/phone = 555-0100}, which happen to be a path and a subtraction. */
    private boolean unquotedText() {
        String written = value.span().text();
        boolean fileName = value instanceof Expr.Path path
                && written.matches("/[\\w.-][\\w./-]*")
                && path.steps().size() > 1
                && !written.startsWith("/CommonBaseEvent")
                && !StaticContext.EVENT.hasChild(path.steps().get(1).name());
        boolean digits =
                value instanceof Expr.Binary && written.matches("\\d++-[\\d-]++") && !TimeRules.isTime(subject);
        if (operator.orders() || !(fileName || digits)) {
            return false;
        }
        scope.unlikely(
                value.span(),
                written + " without quotes is " + (digits ? "a subtraction" : "a path"),
                with("'" + written + "'"));
        return true;
    }

    /** As in {@code "severity" > 30}, which is how SQL quotes a name. */
    private boolean quotedPath() {
        String path = CallRules.pathInQuotes(subject, scope);
        boolean same = subject instanceof Expr.Text a
                && value instanceof Expr.Text b
                && a.value().equals(b.value());
        if (path != null && !same) {
            String problem = subject.span().text() + " in quotes is a string and not a path";
            scope.unequal(
                    term.span(),
                    operator,
                    problem,
                    path + " " + operator + " " + value.span().text());
        }
        return subject instanceof Expr.Text || subject instanceof Expr.Numeral;
    }

    private void impossibleValue() {
        if (subject instanceof Expr.Path path && operator == Operator.NOT_EQUAL && endsWithKey(path)) {
            String meant = PathRules.withKeysAsSteps(path, scope.context().reachedBy(path)) + " != "
                    + value.span().text();
            scope.unequal(term.span(), operator, "a string in brackets does not look up a key", meant);
        } else if (subject.span()
                .text()
                .matches(scope.context().is("cloudEvent") ? "@type" : "/?(CommonBaseEvent/)?cloudEvent/@type")) {
            scope.unlikely(
                    term.span(),
                    "a CloudEvent's type is kept as the event's name",
                    "@extensionName " + operator + " " + value.span().text());
        } else if (value instanceof Expr.Text text) {
            text(text.value());
        } else if (value instanceof Expr.Numeral number) {
            number(number.value());
        } else if ((value.calls(Function.TRUE) || value.calls(Function.FALSE))
                && scope.context().reachedBy(subject).isData()) {
            String meant = with(value.calls(Function.TRUE) ? "'true'" : "'false'");
            scope.unlikely(
                    term.span(), "this asks whether " + subject.span().text() + " is there, whatever its value", meant);
        }
    }

    private void text(String text) {
        boolean numeric = !Double.isNaN(Numbers.parse(text));
        String written = value.span().text();
        boolean emptinessTest = text.isEmpty() && !operator.orders();
        if (!numeric && !emptinessTest && (isAttribute("severity") || isAttribute("priority"))) {
            Integer level = isAttribute("severity") ? SEVERITIES.get(text.toLowerCase(Locale.ROOT)) : null;
            String meant = level == null ? "a number, as in " + with("50") : with(level.toString());
            scope.unequal(
                    term.span(), operator, subject.span().text() + " is a number and " + written + " is not", meant);
        } else if (!numeric && operator.orders() && Instants.parse(text) == null) {
            String problem = operator + " compares numbers and times, and " + written + " is neither";
            scope.unequal(
                    term.span(),
                    operator,
                    problem,
                    "a number or a time such as " + TimeRules.EXAMPLE + ", or use = or starts-with()");
        } else if (subject.calls(Function.LOWER_CASE)
                && !Strings.lowerCase(text).equals(text)) {
            scope.unequal(term.span(), operator, "lower-case() gives no capitals", with(Strings.lowerCase(written)));
        } else if (!operator.orders() && CallRules.hasWildcard(text)) {
            String search = Translation.like(subject.span().text(), text.replace('*', '%'));
            scope.unlikely(
                    value.span(),
                    operator + " knows no wildcards",
                    operator == Operator.EQUAL ? search : "not(" + search + ")");
        }
    }

    private void number(double number) {
        boolean reachable = operator.orders()
                ? operator.compare(0, number) || operator.compare(70, number)
                : number >= 0 && number <= 70;
        if (isAttribute("severity") && operator != Operator.NOT_EQUAL && !reachable) {
            scope.unlikely(
                    term.span(),
                    "a severity is from 0 to 70, so this never matches",
                    "a number in that range, as in " + with("50"));
        } else if (subject.calls(Function.POSITION) && number == 0 && operator == Operator.EQUAL) {
            scope.never(term.span(), "positions count from 1, so this never matches", with("1"));
        } else if ((subject.calls(Function.COUNT) || subject.calls(Function.STRING_LENGTH))
                && number == 0
                && operator == Operator.GREATER_OR_EQUAL) {
            scope.unlikely(
                    term.span(),
                    "a count is never below 0, so this is always true",
                    subject.span().text() + " > 0");
        }
    }

    private boolean endsWithKey(Expr.Path path) {
        StaticContext reached = scope.context().reachedBy(path);
        return (reached.isData() || reached.is("sourceComponentId"))
                && !path.steps().isEmpty()
                && path.steps().get(path.steps().size() - 1).predicates().stream()
                        .anyMatch(Expr.Text.class::isInstance);
    }

    /** Whether the subject is this attribute of the event. */
    private boolean isAttribute(String name) {
        String path = subject.span().text();
        return (scope.context().isEvent() && path.equals("@" + name)) || path.matches("(/|/?CommonBaseEvent/)@" + name);
    }

    private String with(String otherValue) {
        return subject.span().text() + " " + operator + " " + otherValue;
    }
}
