package org.belfry.internal.selector.condition;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.belfry.internal.selector.view.Instants;
import org.belfry.internal.selector.view.Numbers;
import org.jspecify.annotations.Nullable;

/** The values at one path of an event: at least one, and seldom more. All are added before any is asked for. */
public final class PathValues {
    private static final int FEW = 8;

    private final boolean times;
    private final List<String> texts = new ArrayList<>(1);
    private @Nullable Set<String> distinct;
    private double @Nullable [] numbers;

    PathValues(String path) {
        times = path.equals(Atom.CREATION_TIME);
    }

    void add(String text) {
        texts.add(text);
    }

    /** The values as texts, in document order. */
    public List<String> texts() {
        return texts;
    }

    /** Those values that read as numbers, in ascending order and without negative zero. */
    public double[] numbers() {
        if (numbers == null) {
            double[] found = new double[texts.size()];
            int count = 0;
            for (int i = 0; i < found.length; i++) {
                found[count] = number(texts.get(i)) + 0.0; // The sum turns negative zero into zero.
                count += Double.isNaN(found[count]) ? 0 : 1;
            }
            numbers = count == found.length ? found : Arrays.copyOf(found, count);
            Arrays.sort(numbers);
        }
        return numbers;
    }

    boolean hasText(String text) {
        if (texts.size() <= FEW) {
            return texts.contains(text);
        }
        if (distinct == null) {
            distinct = new HashSet<>(texts);
        }
        return distinct.contains(text);
    }

    private double number(String text) {
        if (!times) {
            return Numbers.parse(text);
        }
        Instant instant = Instants.parse(text);
        return instant == null ? Double.NaN : (double) instant.toEpochMilli();
    }
}
