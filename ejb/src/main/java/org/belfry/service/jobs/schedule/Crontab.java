package org.belfry.service.jobs.schedule;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Map;
import java.util.Optional;
import org.belfry.service.jobs.schedule.CronField.Unit;

/** The times of a cron expression, by cronie's rules: five fields as in crontab, or six with seconds first. */
final class Crontab {
    private static final int LONGEST = 256;
    private static final String EXPECTED =
            "expected a cron expression of five fields, such as 30 2 * * *, or six with seconds first";
    private static final Map<String, String> NICKNAMES = Map.of(
            "@yearly", "0 0 1 1 *",
            "@annually", "0 0 1 1 *",
            "@monthly", "0 0 1 * *",
            "@weekly", "0 0 * * 0",
            "@daily", "0 0 * * *",
            "@midnight", "0 0 * * *",
            "@hourly", "0 * * * *");

    /** 29 February comes on a given weekday at least once in so many years. */
    private static final int YEARS_SEARCHED = 41;

    /** From this size on, a change of the clock is not summer time, and every expression follows the new clock. */
    private static final Duration LARGE_SHIFT = Duration.ofHours(3);

    private final String text;
    private final CronField seconds;
    private final CronField minutes;
    private final CronField hours;
    private final CronField days;
    private final CronField months;
    private final CronField weekdays;

    /** Throws {@link IllegalArgumentException} saying what is wrong. */
    Crontab(String expression) {
        text = expression.strip().replaceAll("\\s+", " ");
        String[] fields = NICKNAMES.getOrDefault(text, text).split(" ", -1);
        if (text.length() > LONGEST || (fields.length != 5 && fields.length != 6)) {
            throw new IllegalArgumentException(EXPECTED + ", or @hourly, @daily, @weekly, @monthly or @yearly");
        }
        int minute = fields.length - 5;
        try {
            seconds = new CronField(Unit.SECOND, minute == 0 ? "0" : fields[0]);
            minutes = new CronField(Unit.MINUTE, fields[minute]);
            hours = new CronField(Unit.HOUR, fields[minute + 1]);
            days = new CronField(Unit.DAY_OF_MONTH, fields[minute + 2]);
            months = new CronField(Unit.MONTH, fields[minute + 3]);
            weekdays = new CronField(Unit.DAY_OF_WEEK, fields[minute + 4]);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(EXPECTED + " (" + e.getMessage() + ")", e);
        }
    }

    /** The first time after the given one; none for a day that never comes, such as 30 February. */
    Optional<Instant> next(Instant after, ZoneId zone) {
        ZoneRules rules = zone.getRules();
        ZoneOffset offset = rules.getOffset(after);
        LocalDateTime now = LocalDateTime.ofInstant(after.truncatedTo(ChronoUnit.SECONDS), offset);
        ZoneOffsetTransition overlap = rules.getTransition(now);
        boolean repeatedHour = overlap != null && offset.equals(overlap.getOffsetAfter());
        Optional<LocalDateTime> match =
                firstMatch(repeatedHour && runsOnceAcross(overlap) ? overlap.getDateTimeBefore() : now.plusSeconds(1));

        ZoneOffsetTransition shift = rules.nextTransition(after);
        while (shift != null && match.isPresent() && !match.get().isBefore(shift.getDateTimeBefore())) {
            if (!runsOnceAcross(shift)) {
                match = firstMatch(shift.getDateTimeAfter());
            } else if (match.get().isBefore(shift.getDateTimeAfter())) {
                return Optional.of(shift.getInstant());
            }
            offset = shift.getOffsetAfter();
            shift = rules.nextTransition(shift.getInstant());
        }
        return match.isPresent() ? Optional.of(match.get().toInstant(offset)) : Optional.empty();
    }

    @Override
    public String toString() {
        return text;
    }

    /**
     * A fixed time that summer time skips runs right after the gap, and one that it repeats runs only the first time. An
     * expression with a wildcard hour or minute follows the clock instead.
     */
    private boolean runsOnceAcross(ZoneOffsetTransition shift) {
        return !hours.isWildcard()
                && !minutes.isWildcard()
                && shift.getDuration().abs().compareTo(LARGE_SHIFT) < 0;
    }

    private Optional<LocalDateTime> firstMatch(LocalDateTime from) {
        LocalDateTime time = from;
        while (time.getYear() <= from.getYear() + YEARS_SEARCHED) {
            if (!matches(time.toLocalDate())) {
                time = time.truncatedTo(ChronoUnit.DAYS).plusDays(1);
            } else if (!hours.matches(time.getHour())) {
                time = time.truncatedTo(ChronoUnit.HOURS).plusHours(1);
            } else if (!minutes.matches(time.getMinute())) {
                time = time.truncatedTo(ChronoUnit.MINUTES).plusMinutes(1);
            } else if (!seconds.matches(time.getSecond())) {
                time = time.plusSeconds(1);
            } else {
                return Optional.of(time);
            }
        }
        return Optional.empty();
    }

    /** Where both day fields are restricted, either is enough. */
    private boolean matches(LocalDate date) {
        boolean day = days.matches(date.getDayOfMonth());
        boolean weekday = weekdays.matches(date.getDayOfWeek().getValue() % 7, date.getDayOfMonth());
        boolean both = days.isWildcard() || weekdays.isWildcard();
        return months.matches(date.getMonthValue()) && (both ? (day && weekday) : (day || weekday));
    }
}
