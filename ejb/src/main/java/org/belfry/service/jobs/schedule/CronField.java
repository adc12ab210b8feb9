package org.belfry.service.jobs.schedule;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One field of a cron expression: a list of values, ranges and steps. */
final class CronField {
    private static final Pattern ITEM =
            Pattern.compile("(?:\\*|(?<from>\\+?\\w+)(?:-(?<to>\\+?\\w+))?|(?=/))(?:/(?<step>\\+?\\d{1,9}))?");

    /** {@code FRI#2} is the month's second Friday. */
    private static final Pattern NTH_WEEKDAY = Pattern.compile("(\\w+)#([1-5])");

    /** What a field counts. The first of its names, if it has any, stands for {@code min}. */
    enum Unit {
        SECOND(0, 59, ""),
        MINUTE(0, 59, ""),
        HOUR(0, 23, ""),
        DAY_OF_MONTH(1, 31, ""),
        MONTH(1, 12, "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC"),
        DAY_OF_WEEK(0, 7, "SUN MON TUE WED THU FRI SAT");

        private final int min;
        private final int max;
        private final String names;

        Unit(int min, int max, String names) {
            this.min = min;
            this.max = max;
            this.names = names;
        }
    }

    private final Unit unit;
    private final boolean wildcard;
    private final BitSet values = new BitSet();
    private final BitSet nthWeekdays = new BitSet();

    /** Throws {@link IllegalArgumentException} saying what is wrong. */
    CronField(Unit unit, String text) {
        this.unit = unit;
        boolean day = unit == Unit.DAY_OF_MONTH || unit == Unit.DAY_OF_WEEK;
        String items = day ? text.replace('?', '*') : text;
        wildcard = items.startsWith("*");
        for (String item : items.split("[,|]", -1)) {
            Matcher nth = NTH_WEEKDAY.matcher(item);
            if (unit == Unit.DAY_OF_WEEK && nth.matches()) {
                nthWeekdays.set(7 * Integer.parseInt(nth.group(2)) + value(nth.group(1)) % 7);
            } else {
                add(item);
            }
        }
    }

    /** Whether it starts with a star, which is how crontab tells an unrestricted field, even with a step. */
    boolean isWildcard() {
        return wildcard;
    }

    boolean matches(int value) {
        return values.get(value);
    }

    /** For the day of the week, with Sunday as 0. */
    boolean matches(int weekday, int dayOfMonth) {
        return values.get(weekday) || nthWeekdays.get(7 * ((dayOfMonth + 6) / 7) + weekday);
    }

    /** A range of days or months may go round the end, as {@code NOV-FEB} does. */
    private void add(String item) {
        Matcher parts = ITEM.matcher(item);
        if (!parts.matches()) {
            throw invalid("has '" + item + "', which is not a value, a range or a step");
        }
        String first = parts.group("from");
        String last = parts.group("to");
        String every = parts.group("step");
        int from = first == null ? unit.min : value(first);
        int to = first == null || every != null ? unit.max : from;
        if (last != null) {
            to = value(last);
        }
        int cycle = unit == Unit.DAY_OF_WEEK ? 7 : unit.max - unit.min + 1;
        if (to < from && unit.compareTo(Unit.HOUR) > 0) {
            to += cycle;
        }
        int step = every == null ? 1 : Integer.parseInt(every);
        if (to < from || step == 0) {
            throw invalid("has '" + item + "', " + (step == 0 ? "whose step is 0" : "which ends before it starts"));
        }
        for (int value = from; value <= to; value += step) {
            values.set((value - unit.min) % cycle + unit.min);
        }
    }

    private int value(String text) {
        int value = text.matches("\\+?\\d{1,9}")
                ? Integer.parseInt(text)
                : List.of(unit.names.split(" ")).indexOf(text.toUpperCase(Locale.ROOT)) + unit.min;
        if (value < unit.min || value > unit.max) {
            throw invalid("has '" + text + "', and takes " + unit.min + " to " + unit.max
                    + (unit.names.isEmpty() ? "" : " or " + unit.names));
        }
        return value;
    }

    private IllegalArgumentException invalid(String complaint) {
        return new IllegalArgumentException(
                "the " + unit.name().toLowerCase(Locale.ROOT).replace('_', ' ') + " " + complaint);
    }
}
