package org.belfry.service.delivery.template;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.belfry.internal.event.Spelling;
import org.belfry.internal.event.Times;

/** The helper {@code date}. */
final class Dates {
    static final String DEFAULT_ZONE = "UTC";

    private static final Pattern CALL_WITH_LITERALS = Pattern.compile(
            "\\{\\{(?:[{~\\s]*+|[^{}!]*\\(\\s*)date\\s+[^\\s(){}]+\\s+\"([^\"\\\\]*)\"(?:\\s+\"([^\"\\\\]*)\")?");

    private Dates() {}

    /** Nothing for an absent time. */
    static String format(String time, String pattern, String zone) {
        DateTimeFormatter formatter = formatter(pattern, zone);
        if (time.isEmpty()) {
            return "";
        }
        Instant instant = Times.parse(time);
        if (instant == null) {
            throw new IllegalArgumentException(
                    "date takes a time like 2026-01-31T09:30:00Z, not " + Spelling.quote(time));
        }
        return formatter.format(instant);
    }

    /** Refuses a wrong pattern or zone that the template spells out, before it makes dead letters. */
    static void check(String template) {
        Matcher call = CALL_WITH_LITERALS.matcher(template);
        while (call.find()) {
            formatter(call.group(1), Objects.requireNonNullElse(call.group(2), DEFAULT_ZONE));
        }
    }

    private static DateTimeFormatter formatter(String pattern, String zone) {
        try {
            return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).withZone(ZoneId.of(zone));
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("date takes a zone like Europe/Oslo, not " + Spelling.quote(zone), e);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "date takes a pattern like yyyy-MM-dd HH:mm (" + e.getMessage() + ")", e);
        }
    }
}
