package org.belfry.internal.selector.condition;

import java.util.Arrays;

/** A test on the values at one simple path. As in XPath, it is enough that one of the values passes. */
public sealed interface Atom extends Condition {
    /** The path whose number is not that of its text, but the millisecond since 1970 in which the time falls. */
    String CREATION_TIME = "@creationTime";

    /** Names from the event down, such as {@code data/order/total} or {@code sourceComponentId/@location}. */
    String path();

    /** Whether the values of an event that has some at the path pass. */
    boolean passes(PathValues values);

    @Override
    default boolean holds(EventValues eventValues) {
        PathValues values = eventValues.at(path());
        return values != null && passes(values);
    }

    /** A value is this text. */
    record TextIs(String path, String text) implements Atom {
        @Override
        public boolean passes(PathValues values) {
            return values.hasText(text);
        }
    }

    /** A value reads as this number, which is neither NaN nor negative zero. */
    record NumberIs(String path, double number) implements Atom {
        @Override
        public boolean passes(PathValues values) {
            return Arrays.binarySearch(values.numbers(), number) >= 0;
        }
    }

    /** A value starts so. Given a path, {@code starts-with} looks at the first value only. */
    record Prefix(String path, String prefix, boolean firstOnly) implements Atom {
        @Override
        public boolean passes(PathValues values) {
            return firstOnly
                    ? values.texts().get(0).startsWith(prefix)
                    : values.texts().stream().anyMatch(text -> text.startsWith(prefix));
        }
    }

    /**
     * A number is at least {@code from}, and a number is at most {@code to}. They need not be the same one: in XPath,
     * {@code x > 10 and x < 20} is true of the values 5 and 25.
     */
    record Range(String path, double from, double to) implements Atom {
        @Override
        public boolean passes(PathValues values) {
            double[] numbers = values.numbers();
            return numbers.length > 0 && numbers[numbers.length - 1] >= from && numbers[0] <= to;
        }

        Range and(Range other) {
            return new Range(path, Math.max(from, other.from), Math.min(to, other.to));
        }
    }

    /** There is a value. */
    record Exists(String path) implements Atom {
        @Override
        public boolean passes(PathValues values) {
            return true;
        }
    }
}
