package org.belfry.service.jobs.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrontabTest {
    /** 1 March 2026 is a Sunday. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 3 * * MON-FRI   | 03-02 03-03 03-04 03-05 03-06 03-09
            0 3 * * sun-thu   | 03-01 03-02 03-03 03-04 03-05 03-08
            0 3 * * 7         | 03-01 03-08
            0 3 * * SAT-SUN   | 03-01 03-07 03-08 03-14
            0 3 * * FRI-MON   | 03-01 03-02 03-06 03-07 03-08
            0 3 * * 0-0       | 03-01 03-08
            0 3 * * */3       | 03-01 03-04 03-07 03-08
            0 3 */2 * 1       | 03-09 03-23 04-13
            0 3 1-31/2 * 1    | 03-01 03-02 03-03 03-05
            0 3 13 * */5      | 03-13 09-13 11-13
            0 3 13 * 5        | 03-06 03-13 03-20 03-27 04-03 04-10 04-13
            0 0 3 13 * 5      | 03-06 03-13 03-20 03-27 04-03 04-10 04-13
            0 3 31 feb-may *  | 03-31 05-31 03-31
            0 3 1 */5 *       | 06-01 11-01 01-01
            0 3 5/10,7 * *    | 03-05 03-07 03-15 03-25 04-05
            0 0 3 ? * FRI#2   | 03-13 04-10
            0 0 3 5 * ?       | 03-05 04-05
            0 0 3 30-2 * *    | 03-01 03-02 03-30 03-31 04-01
            0 0 3 1 NOV-FEB * | 11-01 12-01 01-01 02-01 11-01
            @weekly           | 03-08 03-15
            @monthly          | 04-01 05-01
            @yearly           | 01-01 01-01
            """)
    void runsOnTheDaysThatCrontabDoes(String cron, String days) {
        String[] expected = days.split(" ");
        assertThat(times(cron, ZoneOffset.UTC, Instant.parse("2026-03-01T00:00:00Z"), expected.length)
                        .map(time -> time.toString().substring(5, 10)))
                .containsExactly(expected);
    }

    /** Oslo's clock goes from 2 to 3 on 28 March 2027, and from 3 to 2 on 31 October, both at 01:00 UTC. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            30 2 * * *      | Europe/Oslo         | 2027-03-27T12:00:00Z   | 28T01:00:00 29T00:30:00
            30 2 * * *      | Europe/Oslo         | 2027-03-28T00:59:59.5Z | 28T01:00:00
            0,30 1-3 * * *  | Europe/Oslo         | 2027-03-28T00:10:00Z   | 28T00:30:00 28T01:00:00 28T01:30:00
            30 * * * *      | Europe/Oslo         | 2027-03-28T00:00:00Z   | 28T00:30:00 28T01:30:00
            */30 2 * * *    | Europe/Oslo         | 2027-03-27T12:00:00Z   | 29T00:00:00
            0 */2 * * *     | Europe/Oslo         | 2027-03-27T23:00:00Z   | 28T02:00:00
            30 2 * * *      | Europe/Oslo         | 2027-10-30T12:00:00Z   | 31T00:30:00 01T01:30:00
            30 2 * * *      | Europe/Oslo         | 2027-10-31T00:30:01Z   | 01T01:30:00
            30 2 * * *      | Europe/Oslo         | 2027-10-31T01:10:00Z   | 01T01:30:00
            0 2,3 * * *     | Europe/Oslo         | 2027-10-30T23:00:00Z   | 31T00:00:00 31T02:00:00
            15 30 2 * * *   | Europe/Oslo         | 2027-10-30T12:00:00Z   | 31T00:30:15 01T01:30:15
            @hourly         | Europe/Oslo         | 2027-10-30T23:30:00Z   | 31T00:00:00 31T01:00:00 31T02:00:00
            */30 2 * * *    | Europe/Oslo         | 2027-10-31T00:10:00Z   | 31T00:30:00 31T01:00:00 31T01:30:00 01T01:00:00
            @daily          | America/Santiago    | 2024-09-07T12:00:00Z   | 08T04:00:00 09T03:00:00
            15 2 * * *      | Australia/Lord_Howe | 2024-10-05T00:00:00Z   | 05T15:30:00 06T15:15:00
            0 12 * * *      | Pacific/Apia        | 2011-12-29T23:00:00Z   | 30T22:00:00
            0 0 29 2 *      | Europe/Oslo         | 2026-03-01T00:00:00Z   | 28T23:00:00
            */5 * * * * *   | UTC                 | 2026-03-01T12:00:05.3Z | 01T12:00:10
            */90 * * * *    | UTC                 | 2026-03-01T12:00:00Z   | 01T13:00:00
            """)
    void runsAtTheTimesThatCronieDoes(String cron, ZoneId zone, Instant after, String utc) {
        String[] expected = utc.split(" ");
        assertThat(times(cron, zone, after, expected.length)
                        .map(time -> time.toString().substring(8, 19)))
                .containsExactly(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''            | @daily
            daily         | @daily
            @reboot       | @daily
            * * * *       | five fields
            61 * * * *    | the minute has '61', and takes 0 to 59
            */0 * * * *   | whose step is 0
            0 22-2 * * *  | the hour has '22-2', which ends before it starts
            0 0 0 * *     | the day of month has '0'
            0 0 * * FR    | SUN MON
            a b c d e     | the minute has 'a'
            1- * * * *    | not a value
            , * * * *     | not a value
            """)
    void refusesWhatIsNoCronExpression(String text, String complaint) {
        assertThatThrownBy(() -> new Crontab(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith("expected a cron expression")
                .hasMessageContaining(complaint);
    }

    private static Stream<Instant> times(String cron, ZoneId zone, Instant after, int count) {
        Crontab crontab = new Crontab(cron);
        return Stream.iterate(after, time -> crontab.next(time, zone).orElseThrow())
                .skip(1)
                .limit(count);
    }
}
