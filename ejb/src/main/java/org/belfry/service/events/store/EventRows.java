package org.belfry.service.events.store;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.belfry.service.access.Caller;
import org.belfry.service.access.TraceContext;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.LockQueue;
import org.belfry.service.platform.database.RowReader;
import org.belfry.service.platform.database.Sql;
import org.belfry.service.platform.eventtable.Columns;
import org.belfry.service.routing.journal.Outbox;
import org.jspecify.annotations.Nullable;

/** The statements on events by id. Rows are always locked in the order of their ids, so batches do not deadlock. */
@Dependent
public final class EventRows {
    private static final RowReader<CommonBaseEvent> BODY = row -> Events.stored(row.getString("body"));

    /** Writes the outbox too, so that a publish is one round trip and sends each event's text once. */
    private static final String INSERT =
            "select * from belfry_store_events(" + Columns.ARRAYS + ", ?::text[], ?::text[], ?, ?, ?, ?)";

    private static final String INSERT_SINGLE = "select belfry_store_event(" + Columns.SINGLE + ", ?, ?, ?, ?, ?, ?)";

    private static final String CHANGE = "select belfry_change_events(" + Columns.ARRAYS + ", ?, ?::text[])";

    private final Database database;
    private final Outbox outbox;
    private final Clock clock;

    @Inject
    public EventRows(Database database, Outbox outbox, Clock clock) {
        this.database = database;
        this.outbox = outbox;
        this.clock = clock;
    }

    Optional<CommonBaseEvent> get(String owner, String id) {
        return Columns.isKey(id)
                ? database.first("select body from belfry_event where owner = ? and id = ?", BODY, owner, id)
                : Optional.empty();
    }

    /** Those of the events that exist, locked until the transaction ends. */
    List<CommonBaseEvent> lock(String owner, List<String> ids) {
        return database.list(
                "select body from belfry_lock_events(?, ?, ?)",
                BODY,
                owner,
                ids.stream().filter(Columns::isKey).toArray(String[]::new),
                Sql.setting(LockQueue.LONGEST_WAIT));
    }

    /** Stores and records the events whose ids are free, and returns the others. */
    List<CommonBaseEvent> insert(Caller caller, List<CommonBaseEvent> events) {
        return insert(caller, events, null);
    }

    /** The same, and gives the transaction a label if there is one. */
    List<CommonBaseEvent> insert(Caller caller, List<CommonBaseEvent> events, @Nullable String label) {
        Set<String> stored = store(Collections.nCopies(events.size(), caller), events, LockQueue.LONGEST_WAIT, label);
        return events.stream()
                .filter(event -> !stored.contains(Columns.id(event)))
                .toList();
    }

    /** Stores and records events with different ids, each for its caller, and returns the ids that were free. */
    Set<String> store(List<Caller> callers, List<CommonBaseEvent> events, Duration lockWait, @Nullable String label) {
        Set<String> stored = events.size() == 1
                ? storeSingle(callers.get(0), events.get(0), lockWait, label)
                : storeMany(callers, events, lockWait, label);
        outbox.written(callers.get(0).owner());
        return stored;
    }

    private Set<String> storeSingle(Caller caller, CommonBaseEvent event, Duration lockWait, @Nullable String label) {
        @Nullable
        Object[] arguments = Columns.ofSingle(
                event,
                caller.requestId(),
                TraceContext.toColumn(caller.trace()),
                caller.owner(),
                clock.instant(),
                Sql.setting(lockWait),
                label);
        boolean free = database.first(INSERT_SINGLE, row -> row.getBoolean(1), arguments)
                .orElseThrow();
        return free ? Set.of(Columns.id(event)) : Set.of();
    }

    private Set<String> storeMany(
            List<Caller> callers, List<CommonBaseEvent> events, Duration lockWait, @Nullable String label) {
        @Nullable
        Object[] arguments = Columns.of(
                events,
                callers.stream().map(Caller::requestId).toArray(String[]::new),
                callers.stream()
                        .map(caller -> TraceContext.toColumn(caller.trace()))
                        .toArray(String[]::new),
                callers.get(0).owner(),
                clock.instant(),
                Sql.setting(lockWait),
                label);
        return new HashSet<>(database.list(INSERT, row -> row.getString(1), arguments));
    }

    /** Makes and records updates and removals of different events, which the transaction has locked. */
    void change(Caller caller, List<Outbox.Change> changes) {
        changeUnrecorded(caller.owner(), changes);
        outbox.record(caller, changes);
    }

    void delete(Caller caller, List<CommonBaseEvent> locked, boolean notify) {
        List<Outbox.Change> removals =
                locked.stream().map(event -> new Outbox.Change(event, null)).toList();
        if (notify) {
            change(caller, removals);
        } else {
            changeUnrecorded(caller.owner(), removals);
        }
    }

    private void changeUnrecorded(String owner, List<Outbox.Change> changes) {
        List<CommonBaseEvent> replacements = changes.stream()
                .filter(change -> change.after() != null)
                .map(Outbox.Change::latest)
                .toList();
        String[] removed = changes.stream()
                .filter(change -> change.after() == null)
                .map(change -> Columns.id(change.latest()))
                .toArray(String[]::new);
        database.list(CHANGE, row -> true, Columns.of(replacements, owner, removed));
    }
}
