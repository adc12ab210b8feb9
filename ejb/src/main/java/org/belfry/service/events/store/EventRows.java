package org.belfry.service.events.store;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.belfry.service.access.Caller;
import org.belfry.service.access.TraceContext;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.RowReader;
import org.belfry.service.platform.eventtable.Columns;
import org.belfry.service.routing.journal.Outbox;

/** The statements on events by id. Rows are always locked in the order of their ids, so batches do not deadlock. */
@Dependent
public final class EventRows {
    private static final RowReader<CommonBaseEvent> BODY = row -> Events.stored(row.getString("body"));

    /** Writes the outbox too, so that a publish is one round trip and sends each event's text once. */
    private static final String INSERT = "select * from belfry_store_events(" + Columns.ARRAYS + ", ?, ?, ?, ?)";

    private static final String REPLACE = """
            update belfry_event
            set (creation_time, extension_name, severity, terms, associated, body)
                = (n.creation_time, n.extension_name, n.severity, n.terms, n.associated, n.body)
            from belfry_event_rows(%s) n where belfry_event.owner = ? and belfry_event.id = n.id""".formatted(Columns.ARRAYS);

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
                "select body from belfry_lock_events(?, ?)",
                BODY,
                owner,
                ids.stream().filter(Columns::isKey).toArray(String[]::new));
    }

    /** Stores and records the events whose ids are free, and returns the others. */
    List<CommonBaseEvent> insert(Caller caller, List<CommonBaseEvent> events) {
        String owner = caller.owner();
        Set<String> taken = Set.copyOf(database.list(
                INSERT,
                row -> row.getString(1),
                Columns.of(events, owner, clock.instant(), caller.requestId(), TraceContext.toColumn(caller.trace()))));
        outbox.written(owner);
        return events.stream()
                .filter(event -> taken.contains(Columns.id(event)))
                .toList();
    }

    void replace(Caller caller, CommonBaseEvent locked, CommonBaseEvent changed) {
        database.update(REPLACE, Columns.of(List.of(changed), caller.owner()));
        outbox.record(caller, List.of(new Outbox.Change(locked, changed)));
    }

    void delete(Caller caller, List<CommonBaseEvent> locked, boolean notify) {
        database.update(
                "delete from belfry_event where owner = ? and id = any (?)",
                caller.owner(),
                locked.stream().map(Columns::id).toArray(String[]::new));
        if (notify) {
            outbox.record(
                    caller,
                    locked.stream().map(event -> new Outbox.Change(event, null)).toList());
        }
    }
}
