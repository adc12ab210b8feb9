package org.belfry.service.jobs.schedule;

import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** The times of a cron expression: five fields as in crontab, or six with seconds first. */
final class Crontab {
    private static final int LONGEST = 256;

    private final String text;
    private final ExecutionTime times;

    /** Throws {@link IllegalArgumentException} saying what is wrong. */
    Crontab(String expression) {
        text = expression.strip().replaceAll("\\s+", " ");
        String expected = "expected a cron expression of five fields, such as 30 2 * * *, or six with seconds first";
        int fields = text.split(" ", -1).length;
        if (text.length() > LONGEST || (fields != 5 && fields != 6)) {
            throw new IllegalArgumentException(expected);
        }
        try {
            times = ExecutionTime.forCron(new CronParser(
                            CronDefinitionBuilder.instanceDefinitionFor(fields == 5 ? CronType.UNIX : CronType.SPRING))
                    .parse(text));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(expected + " (" + e.getMessage() + ")", e);
        } catch (RuntimeException e) {
            throw new IllegalArgumentException(expected, e);
        }
    }

    /** The first time after the given one; none for a day that never comes, such as 30 February. */
    Optional<Instant> next(Instant after, ZoneId zone) {
        return times.nextExecution(after.truncatedTo(ChronoUnit.SECONDS).atZone(zone))
                .map(ZonedDateTime::toInstant);
    }

    @Override
    public String toString() {
        return text;
    }
}
