package org.belfry.internal.selector.lint;

import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.belfry.internal.selector.syntax.Expr;
import org.belfry.internal.selector.syntax.Function;
import org.belfry.internal.selector.syntax.Operator;
import org.belfry.internal.selector.syntax.Type;
import org.belfry.internal.selector.view.Instants;

/** Times that are not compared as times. */
final class TimeRules {
    static final String EXAMPLE = "'2026-01-31T09:00:00Z'";

    private static final Pattern UNQUOTED =
            Pattern.compile("\\d{4}-\\d\\d(-\\d\\d?)?|\\d{4}-\\d-\\d\\d?|\\d\\d?-\\d\\d?-\\d{4}");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})(?:[-/.]?(\\d\\d?)(?:[-/.]?(\\d\\d?))?)?");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-/.])(\\d\\d?)[-/.](\\d{4})");
    private static final Pattern EPOCH = Pattern.compile("\\d{9,13}");
    private static final int MOST_DIGITS_OF_SECONDS = 11;

    private TimeRules() {}

    /** Whether an expression is a time on every event. */
    static boolean isTime(Expr expr) {
        return expr.calls(Function.DATE_TIME) || expr.span().text().matches("(/|/?CommonBaseEvent/)?@creationTime");
    }

    /** Checks a comparison, and says whether it is one of times. */
    static boolean check(Expr term, Expr subject, Operator operator, Expr value, Scope scope) {
        String path = subject.span().text();
        String written = value.span().text();
        boolean unquoted =
                value instanceof Expr.Binary && UNQUOTED.matcher(written).matches();
        if (isTime(subject)) {
            checkValue(term, path, operator, value, scope);
            return true;
        }
        if (unquoted) {
            String meant = operator.orders()
                    ? asTimes(path, operator, intended(written))
                    : path + " " + operator + " '" + written + "'";
            // With a number on the left it may be a subtraction indeed, so it is not refused.
            scope.unlikely(value.span(), written + " without quotes is a subtraction", meant);
            return true;
        }
        if (operator.orders()
                && value instanceof Expr.Text text
                && Instants.parse(text.value()) != null
                && !mayBeTime(subject, scope)) {
            scope.unequal(term.span(), operator, path + " is not read as a time", asTimes(path, operator, written));
            return true;
        }
        return false;
    }

    /** Checks what is given to {@code dateTime()}. */
    static void checkArgument(Expr argument, Scope scope) {
        String text = argument instanceof Expr.Text literal
                ? literal.value()
                : argument.span().text();
        if (argument instanceof Expr.Text ? Instants.parse(text) == null : isNumeric(argument)) {
            scope.never(
                    argument.span(),
                    argument.span().text() + " is not a time, so this never matches",
                    "dateTime(" + intended(text) + ")");
        }
    }

    private static void checkValue(Expr term, String path, Operator operator, Expr value, Scope scope) {
        String written = value.span().text();
        String text = value instanceof Expr.Text literal ? literal.value() : written;
        Instant time = value instanceof Expr.Text ? Instants.parse(text) : null;
        if (time != null
                && !operator.orders()
                && !text.contains(":")
                && !text.contains("T")
                && path.endsWith("@creationTime")) {
            String next = LocalDate.ofInstant(time, ZoneOffset.UTC).plusDays(1).toString();
            String day = path + " >= " + written + " and " + path + " < '" + next + "'";
            scope.unlikely(
                    term.span(),
                    "a date alone is its midnight and not the whole day",
                    operator == Operator.EQUAL ? day : "not(" + day + ")");
        } else if (time == null
                && (value instanceof Expr.Text ? !text.isEmpty() || operator.orders() : isNumeric(value))) {
            String problem =
                    written + (value instanceof Expr.Binary ? " without quotes is a calculation" : " is not a time");
            // Beside dateTime() even != is false unless both sides are times.
            Operator effective = path.startsWith("dateTime") ? Operator.EQUAL : operator;
            scope.unequal(value.span(), effective, problem, path + " " + operator + " " + intended(text));
        }
    }

    private static boolean isNumeric(Expr expr) {
        return expr instanceof Expr.Numeral
                || (expr instanceof Expr.Binary && expr.operands().stream().allMatch(TimeRules::isNumeric));
    }

    /** Whether some event has a node of type time there. A wildcard or an axis is assumed to reach one. */
    private static boolean mayBeTime(Expr subject, Scope scope) {
        if (!(subject instanceof Expr.Path path)) {
            return subject.type() == Type.NODES;
        }
        if (scope.context().reachedBy(path).isData()) {
            return false;
        }
        String name = path.steps().isEmpty()
                ? ""
                : path.steps().get(path.steps().size() - 1).name();
        return name.isEmpty() || name.equals("values") || name.equals("creationTime");
    }

    private static String asTimes(String path, Operator operator, String time) {
        return "dateTime(" + path + ") " + operator + " dateTime(" + time + ")";
    }

    /** The time that a text was probably meant as, in quotes. If that is unclear, it gives an example. */
    private static String intended(String text) {
        Matcher yearFirst = YEAR_FIRST.matcher(text);
        Matcher yearLast = YEAR_LAST.matcher(text);
        if (EPOCH.matcher(text).matches()) {
            long count = Long.parseLong(text);
            return "'"
                    + (text.length() > MOST_DIGITS_OF_SECONDS
                            ? Instant.ofEpochMilli(count)
                            : Instant.ofEpochSecond(count))
                    + "'";
        }
        if (yearFirst.matches()) {
            return date(number(yearFirst, 1), number(yearFirst, 2), number(yearFirst, 3));
        }
        if (yearLast.matches()) {
            int first = number(yearLast, 1);
            int second = number(yearLast, 3);
            boolean monthFirst =
                    second > 12 || (first <= 12 && yearLast.group(2).equals("/"));
            return date(number(yearLast, 4), monthFirst ? first : second, monthFirst ? second : first);
        }
        return EXAMPLE;
    }

    private static String date(int year, int month, int day) {
        if (year < 1 || month < 1 || month > 12 || day < 1) {
            return EXAMPLE;
        }
        YearMonth inMonth = YearMonth.of(year, month);
        return "'" + inMonth.atDay(Math.min(day, inMonth.lengthOfMonth())) + "'";
    }

    private static int number(Matcher date, int group) {
        return date.group(group) == null ? 1 : Integer.parseInt(date.group(group));
    }
}
