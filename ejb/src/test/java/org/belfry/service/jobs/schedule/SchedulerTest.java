package org.belfry.service.jobs.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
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

        // As if a release with other rules had calculated it.
        database.update("update belfry_schedule set next_at = '2027-01-01' where owner = ?", owner);
        scheduler.recalculate();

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
}
