package org.belfry.service.operations.status;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.LockQueue;
import org.belfry.service.platform.database.RowReader;
import org.belfry.service.platform.lifecycle.Phase;
import org.belfry.service.platform.lifecycle.Worker;

/**
 * Counts each owner's published, updated and removed events from its journal, a batch at a time. So publishing pays
 * nothing for it, nothing rolled back is counted, and every node gives the same figures.
 */
@ApplicationScoped
public class Activity {
    private static final int STEP_SECONDS = 10;
    private static final int STEPS = 90;
    private static final int BATCH = 100_000;
    private static final String COUNT = """
            with steps as (
                select to_timestamp(floor(extract(epoch from changed_at) / %1$d) * %1$d) as began_at,
                       count(*) filter (where before is null) as published,
                       count(*) filter (where before is not null and after is not null) as updated,
                       count(*) filter (where before is not null and after is null) as removed
                from belfry_journal where owner = ? and position > ? and position <= ? and audience is null group by 1),
            recent as (
                insert into belfry_change_step as s select ?, * from steps
                on conflict (owner, began_at) do update set published = s.published + excluded.published,
                    updated = s.updated + excluded.updated, removed = s.removed + excluded.removed)
            update belfry_change_total t set (position, published, updated, removed) = (
                select ?, t.published + coalesce(sum(published), 0), t.updated + coalesce(sum(updated), 0),
                       t.removed + coalesce(sum(removed), 0)
                from steps)
            where owner = ?""".formatted(STEP_SECONDS);
    private static final String UNCOUNTED =
            "select owner from belfry_journal_head left join belfry_change_total using (owner) where head > coalesce(position, 0)";

    private final Worker counting = new Worker("event counter", Duration.ZERO, this::countAll);

    @Resource
    ManagedThreadFactory threads;

    @Inject
    Database database;

    @Inject
    LockQueue lockQueue;

    @Inject
    Clock clock;

    /** Numbers of changes, by kind. */
    public record Counts(long published, long updated, long removed) {
        private static final Counts NONE = new Counts(0, 0, 0);
    }

    /** The changes of the step that began at a time. */
    public record Step(Instant time, @JsonUnwrapped Counts counts) {}

    /** The last minutes, oldest step first and without gaps. */
    public record Rates(int stepSeconds, List<Step> steps) {}

    /** The owner's changes since it was created. */
    public Counts total(String owner) {
        catchUp(owner);
        return database.first("select * from belfry_change_total where owner = ?", Activity::counts, owner)
                .orElse(Counts.NONE);
    }

    public Rates rates(String owner) {
        catchUp(owner);
        Map<Instant, Counts> stored = database
                .list(
                        "select * from belfry_change_step where owner = ?",
                        row -> new Step(RowReader.instant(row, "began_at"), counts(row)),
                        owner)
                .stream()
                .collect(Collectors.toMap(Step::time, Step::counts));
        return new Rates(
                STEP_SECONDS,
                Stream.iterate(firstStep(), time -> time.plusSeconds(STEP_SECONDS))
                        .limit(STEPS)
                        .map(time -> new Step(time, stored.getOrDefault(time, Counts.NONE)))
                        .toList());
    }

    void start(@Observes Phase.Started started) {
        counting.start(threads);
    }

    void stop(@Observes Phase.Stopping stopping) {
        counting.stop();
    }

    private Duration countAll() {
        boolean more = false;
        for (String owner : database.list(UNCOUNTED, row -> row.getString(1))) {
            more |= count(owner);
        }
        return more ? Duration.ZERO : Duration.ofSeconds(STEP_SECONDS);
    }

    private void catchUp(String owner) {
        database.first(UNCOUNTED + " and owner = ?", row -> row.getString(1), owner)
                .filter(behind -> database.isWritable())
                .ifPresent(this::count);
    }

    /** Counts one batch, and says whether there is more. */
    private boolean count(String owner) {
        return lockQueue.inTransaction(owner, "change totals", () -> {
            database.update("insert into belfry_change_total (owner) values (?) on conflict do nothing", owner);
            long from = database.number("select position from belfry_change_total where owner = ? for update", owner);
            long head = database.number("select head from belfry_journal_head where owner = ?", owner);
            long until = Math.min(head, from + BATCH);
            database.update(COUNT, owner, from, until, owner, until, owner);
            database.update("delete from belfry_change_step where owner = ? and began_at < ?", owner, firstStep());
            return until < head;
        });
    }

    private Instant firstStep() {
        return Instant.ofEpochSecond((clock.instant().getEpochSecond() / STEP_SECONDS - STEPS + 1) * STEP_SECONDS);
    }

    private static Counts counts(ResultSet row) throws SQLException {
        return new Counts(row.getLong("published"), row.getLong("updated"), row.getLong("removed"));
    }
}
