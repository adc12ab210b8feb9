package org.belfry.service.routing.journal;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import org.belfry.CommonBaseEvent;
import org.belfry.service.access.Caller;
import org.belfry.service.access.TraceContext;
import org.belfry.service.platform.database.Database;
import org.jspecify.annotations.Nullable;

/**
 * Records changes in the transaction that makes them. That transaction already holds each event's row lock, so the
 * changes of one event get their outbox ids, and commit, in the order that they happened.
 */
@Dependent
public final class Outbox {
    private final Database database;
    private final Signals signals;
    private final Clock clock;

    @Inject
    public Outbox(Database database, Signals signals, Clock clock) {
        this.database = database;
        this.signals = signals;
        this.clock = clock;
    }

    /** An event before and after a change; one of the two may be missing. */
    public record Change(
            @Nullable CommonBaseEvent before, @Nullable CommonBaseEvent after) {
        public CommonBaseEvent latest() {
            return Objects.requireNonNull(after == null ? before : after);
        }

        /** A removal counts as one more revision, so that an event's notifications are in order of revision. */
        private long revision() {
            return latest().getRevision() + (after == null ? 1 : 0);
        }
    }

    public void record(Caller caller, List<Change> changes) {
        if (changes.isEmpty()) {
            return;
        }
        database.update(
                """
                insert into belfry_outbox (owner, changed_at, request_id, traceparent, event_id, revision, before, after)
                select ?, ?, ?, ?, * from unnest(?::text[], ?::bigint[], ?::text[], ?::text[])""",
                caller.owner(),
                clock.instant(),
                caller.requestId(),
                TraceContext.toColumn(caller.trace()),
                changes.stream()
                        .map(change -> change.latest().getGlobalInstanceId())
                        .toArray(String[]::new),
                changes.stream().mapToLong(Change::revision).toArray(),
                changes.stream().map(change -> json(change.before())).toArray(String[]::new),
                changes.stream().map(change -> json(change.after())).toArray(String[]::new));
        written(caller.owner());
    }

    /** Whether any of these events has a committed change that the journal has not taken in. */
    public boolean holdsAny(String owner, List<String> eventIds) {
        return database.first(
                        "select 1 from belfry_outbox where owner = ? and event_id = any (?) limit 1",
                        row -> true,
                        owner,
                        eventIds.toArray(String[]::new))
                .isPresent();
    }

    /** Wakes the relay once the rows just written to the owner's outbox are committed. */
    public void written(String owner) {
        database.afterCommit(() -> signals.committed(owner));
    }

    private static @Nullable String json(@Nullable CommonBaseEvent event) {
        return event == null ? null : event.toJson();
    }
}
