package org.belfry.settings;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parsers for the values of settings. */
final class Values {
    private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,9}) ?(?:B|([KMG])i?B?)?");
    private static final Pattern DURATION_PART = Pattern.compile("(\\d{1,9}) ?(ms|min|m|(?i:[shdw])) ?");
    private static final Pattern ISO_WEEKS = Pattern.compile("(?i)P(\\d{1,9})W");
    private static final Pattern MONTHS_OR_YEARS =
            Pattern.compile("(?i:P[^T]*[YM].*)|\\d+ ?(M|(?i:y|years?|mo|months?))");
    private static final long SMALLEST_HEAP = 64 << 20;

    private Values() {}

    static int count(String text) {
        if (!text.matches("[1-9]\\d{0,8}")) {
            throw new IllegalArgumentException("expected a whole number, 1 or more");
        }
        return Integer.parseInt(text);
    }

    static int port(String text) {
        if (!text.matches("[1-9]\\d{0,4}") || Integer.parseInt(text) > 65535) {
            throw new IllegalArgumentException("expected a port from 1 to 65535");
        }
        return Integer.parseInt(text);
    }

    static long size(String text) {
        Matcher size = SIZE.matcher(text);
        if (!size.matches() || Long.parseLong(size.group(1)) == 0) {
            throw new IllegalArgumentException("expected a size such as 4096, 64KiB, 512m or 1GiB, in whole numbers");
        }
        char unit = size.group(2) == null
                ? 'B'
                : Character.toUpperCase(size.group(2).charAt(0));
        return Long.parseLong(size.group(1)) << (10 * "BKMG".indexOf(unit));
    }

    static long heap(String text) {
        long size = size(text);
        if (size < SMALLEST_HEAP) {
            throw new IllegalArgumentException(
                    "no server starts in " + size + " bytes; expected a size such as 512MiB");
        }
        return size;
    }

    static Duration duration(String text) {
        if (MONTHS_OR_YEARS.matcher(text).matches()) {
            throw new IllegalArgumentException("months and years differ in length, so give days, such as 30d or 365d");
        }
        String parts = ISO_WEEKS.matcher(text).replaceFirst("$1w");
        try {
            Duration duration = DURATION_PART.matcher(parts).replaceAll("").isEmpty()
                    ? DURATION_PART.matcher(parts).results().map(Values::part).reduce(Duration.ZERO, Duration::plus)
                    : Duration.parse(text);
            if (duration.isNegative() || duration.isZero()) {
                throw new IllegalArgumentException("expected a duration above zero");
            }
            return duration;
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException(
                    "expected a duration such as 30s, 5m, 12h or 7d, or in ISO 8601, such as PT30S or P7D", e);
        }
    }

    private static Duration part(MatchResult part) {
        long count = Long.parseLong(part.group(1));
        return switch (part.group(2).toLowerCase(Locale.ROOT)) {
            case "ms" -> Duration.ofMillis(count);
            case "s" -> Duration.ofSeconds(count);
            case "h" -> Duration.ofHours(count);
            case "d" -> Duration.ofDays(count);
            case "w" -> Duration.ofDays(7 * count);
            default -> Duration.ofMinutes(count);
        };
    }

    static boolean flag(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new IllegalArgumentException("expected true or false");
        };
    }
}
