package org.belfry.internal.selector.eval;

import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.StringTokenizer;

/** XPath's operations on strings. They count characters, where Java's count UTF-16 units. */
public final class Strings {
    private static final int DROP = -1;

    private Strings() {}

    static int length(String text) {
        return text.codePointCount(0, text.length());
    }

    /** The characters whose position, from 1, is at least {@code first} and below {@code end}. NaN gives none. */
    static String between(String text, double first, double end) {
        double from = Math.max(first, 1);
        double to = Math.min(end, length(text) + 1.0);
        if (from < to) {
            int start = text.offsetByCodePoints(0, (int) from - 1);
            return text.substring(start, text.offsetByCodePoints(start, (int) (to - from)));
        }
        return "";
    }

    static String normalizeSpace(String text) {
        StringJoiner joined = new StringJoiner(" ");
        for (StringTokenizer words = new StringTokenizer(text, " \t\r\n"); words.hasMoreTokens(); ) {
            joined.add(words.nextToken());
        }
        return joined.toString();
    }

    /**
     * Maps each character by itself. {@link String#toLowerCase} looks at a sigma's neighbours, so the lower case of a part
     * would not be a part of the lower case; and it can take quadratic time.
     */
    public static String lowerCase(String text) {
        StringBuilder lower = new StringBuilder(text.length());
        text.codePoints().map(Character::toLowerCase).forEach(lower::appendCodePoint);
        return lower.toString();
    }

    static String translate(String text, String from, String to) {
        int[] sources = from.codePoints().toArray();
        int[] targets = to.codePoints().toArray();
        Map<Integer, Integer> replacements = new HashMap<>();
        for (int i = 0; i < sources.length; i++) {
            replacements.putIfAbsent(sources[i], i < targets.length ? targets[i] : DROP);
        }
        StringBuilder translated = new StringBuilder(text.length());
        text.codePoints()
                .map(c -> replacements.getOrDefault(c, c))
                .filter(c -> c != DROP)
                .forEach(translated::appendCodePoint);
        return translated.toString();
    }
}
