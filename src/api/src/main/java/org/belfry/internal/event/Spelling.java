package org.belfry.internal.event;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Helps error messages say what was probably meant. */
public final class Spelling {
    private static final int LONGEST = 80;

    private Spelling() {}

    /** The known name that is most like this one. A name that contains the other, as in "source", counts as near. */
    public static String nearest(String name, Collection<String> known) {
        String given = folded(name);
        String best = "";
        double bestScore = Double.MAX_VALUE;
        for (String candidate : known) {
            String other = folded(candidate);
            double score = distance(given, other) / (double) Math.max(given.length(), other.length());
            if (other.contains(given) || given.contains(other) || abbreviates(other, given)) {
                score /= 3;
            }
            if (score < bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        return best;
    }

    /** The known name that was probably meant, if any is close enough to be worth suggesting. */
    public static Optional<String> guess(String name, Collection<String> known) {
        List<String> close =
                known.stream().filter(other -> isClose(name, other)).toList();
        return close.isEmpty() ? Optional.empty() : Optional.of(nearest(name, close));
    }

    /** Ends a message about an unknown name: with the one that was probably meant, or else with all that are known. */
    public static String advice(String name, Collection<String> known) {
        return guess(name, known)
                .map(meant -> "the nearest known one is '" + meant + "'")
                .orElseGet(() -> "the known ones are " + String.join(", ", known));
    }

    /** Whether two names differ by no more than a typo. */
    public static boolean isTypo(String name, String known) {
        return distance(folded(name), folded(known)) <= (known.length() > 6 ? 2 : 0);
    }

    /** A user's text in quotes, cut short and without control characters, so that it is safe in a message or log. */
    public static String quote(String text) {
        StringBuilder out = new StringBuilder("'");
        text.codePoints().limit(LONGEST).forEach(c -> {
            if (Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE) {
                out.append(String.format("\\u%04X", c));
            } else {
                out.appendCodePoint(c);
            }
        });
        return out.append(text.codePointCount(0, text.length()) > LONGEST ? "...'" : "'")
                .toString();
    }

    /** Close is a typing error, another naming convention, or the one name as the start of the other. */
    private static boolean isClose(String name, String known) {
        String given = letters(name);
        String other = letters(known);
        int shorter = Math.min(given.length(), other.length());
        return distance(given, other) <= (shorter < 4 ? 0 : shorter < 8 ? 1 : 2)
                || isTransposed(given, other)
                || (given.length() > 3 && other.startsWith(given))
                || (other.length() > 4 && given.startsWith(other));
    }

    private static String letters(String name) {
        return folded(name).replaceAll("[-_@\\s]", "").replace("message", "msg");
    }

    private static boolean isTransposed(String a, String b) {
        int at = Arrays.mismatch(a.toCharArray(), b.toCharArray());
        return at >= 0
                && at + 1 < a.length()
                && b.equals(a.substring(0, at) + a.charAt(at + 1) + a.charAt(at) + a.substring(at + 2));
    }

    private static String folded(String name) {
        return name.substring(0, Math.min(name.length(), LONGEST)).toLowerCase(Locale.ROOT);
    }

    /** As "msg" does "message": the same first letter, and the rest in order. */
    private static boolean abbreviates(String brief, String full) {
        int at = 0;
        for (int i = 0; i < full.length() && at < brief.length(); i++) {
            if (full.charAt(i) == brief.charAt(at)) {
                at++;
            } else if (i == 0) {
                return false;
            }
        }
        return at == brief.length();
    }

    /** How many characters must be added, dropped or changed to turn one text into the other. */
    public static int distance(String a, String b) {
        int[] row = new int[b.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j < row.length; j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
