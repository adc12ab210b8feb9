package org.belfry.service.jobs.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.belfry.internal.event.Json;
import org.belfry.service.access.Caller;
import org.belfry.service.jobs.engine.Job;
import org.belfry.service.jobs.engine.JobState;
import org.belfry.service.jobs.engine.Jobs;
import org.belfry.service.platform.database.LocalDatabase;
import org.belfry.service.platform.lifecycle.SettableClock;
import org.belfry.service.platform.text.Ids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchedulerTest {
    private final SettableClock clock = new SettableClock();

    @Test
    void eachTimeFiresOnceAmongManyNodesAndMissedTimesAsOne() {
        LocalDatabase database = new LocalDatabase();
        String owner = "o" + Ids.random(4);
        database.update("insert into belfry_owner values (?, null, now())", owner);
        Schedules schedules = new Schedules();
        schedules.database = database;
        schedules.clock = clock;
        schedules.store(
                Caller.trusted(owner, "test"), "hourly", new Crontab("0 * * * *"), ZoneOffset.UTC, "export", "{}");
        Scheduler scheduler = new Scheduler();
        scheduler.database = database;
        scheduler.clock = clock;
        scheduler.jobs = new Jobs() {
            @Override
            public Submitted add(Caller caller, String type, String parameters) {
                Job.Progress none = new Job.Progress(0, null);
                Job job = new Job(
                        "", type, Json.object(), JobState.CREATED, "", 0, none, null, null, Instant.EPOCH, null, null);
                return new Submitted(job, true);
            }
        };

        List<Long> fired = new ArrayList<>();
        for (int minutes : new int[] {59, 1, 0, 600, 59, 1}) {
            clock.advance(Duration.ofMinutes(minutes));
            fired.add(IntStream.range(0, 8)
                    .parallel()
                    .filter(node -> scheduler.fireOne())
                    .count());
        }
        assertThat(fired).containsExactly(0L, 1L, 0L, 1L, 0L, 1L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    30 2 * * *       | UTC         | 2026-03-01T12:00:00Z     | 2026-03-02T02:30:00Z
                    30 2 * * *       | Europe/Oslo | 2026-03-01T12:00:00Z     | 2026-03-02T01:30:00Z
                    30 2 * * *       | Europe/Oslo | 2026-10-25T00:30:00.01Z  | 2026-10-26T01:30:00Z
                    0 9 * * MON-FRI  | UTC         | 2026-02-28T00:00:00Z     | 2026-03-02T09:00:00Z
                    0 0 * * 0        | UTC         | 2026-03-02T00:00:00Z     | 2026-03-08T00:00:00Z
                    0 0 15 * 2       | UTC         | 2026-03-01T00:00:00Z     | 2026-03-03T00:00:00Z
                    0 0 29 2 *       | UTC         | 2026-03-01T00:00:00Z     | 2028-02-29T00:00:00Z
                    */5 * * * * *    | UTC         | 2026-03-01T12:00:05.300Z | 2026-03-01T12:00:10Z
                    """)
    void findsTheNextTime(String cron, ZoneId zone, Instant after, Instant next) {
        assertThat(new Crontab(cron).next(after, zone)).contains(next);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "daily", "* * * *", "61 * * * *", "*/0 * * * *", "a b c d e", "1- * * * *", ", * * * *"})
    void refusesWhatIsNoCronExpression(String text) {
        assertThatThrownBy(() -> new Crontab(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith("expected a cron expression");
    }
}
