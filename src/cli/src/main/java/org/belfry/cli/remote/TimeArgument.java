package org.belfry.cli.remote;

import java.time.Clock;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A time on the command line: an ISO 8601 time, a date in UTC, or a distance from now such as 90m, 12h or 30d. */
public final class TimeArgument {
    /** For help texts. */
    public static final String PAST = "A time, a date, or an age such as 12h or 30d.";

    private TimeArgument() {}

    /** A relative time means the past. */
    public static final class Past implements ITypeConverter<Instant> {
        @Override
        public Instant convert(String text) {
            return parse(text, -1, Clock.systemUTC());
        }
    }

    /** A relative time means the future. */
    public static final class Future implements ITypeConverter<Instant> {
        @Override
        public Instant convert(String text) {
            return parse(text, 1, Clock.systemUTC());
        }
    }

    /** A distance alone, as an ISO 8601 duration. */
    public static final class Age implements ITypeConverter<String> {
        @Override
        public String convert(String text) {
            String period = period(text);
            if (!period.startsWith("P")) {
                throw new TypeConversionException("'" + text + "' is not an age such as 90m, 12h or 30d");
            }
            return period;
        }
    }

    private static String period(String text) {
        return text.toUpperCase(Locale.ROOT).replaceFirst("^\\d+D$", "P$0").replaceFirst("^\\d+[HMS]$", "PT$0");
    }

    static Instant parse(String text, int direction, Clock clock) {
        String upper = text.toUpperCase(Locale.ROOT);
        String period = period(text);
        try {
            if (period.startsWith("P")) {
                return clock.instant()
                        .truncatedTo(ChronoUnit.MILLIS)
                        .plus(Duration.parse(period).multipliedBy(direction));
            }
            return upper.contains("T")
                    ? OffsetDateTime.parse(upper).toInstant()
                    : LocalDate.parse(upper).atStartOfDay().toInstant(ZoneOffset.UTC);
        } catch (DateTimeException | ArithmeticException e) {
            throw new TypeConversionException(
                    "'" + text
                            + "' is not a time such as 2030-01-31T12:00:00Z or 2030-01-31, nor a distance such as 90m, 12h or 30d");
        }
    }
}
