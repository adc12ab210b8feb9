package org.belfry.service.events.store;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.change.ChangeRules;
import org.belfry.service.access.Caller;
import org.belfry.service.platform.eventtable.Columns;
import org.belfry.service.platform.text.Names;
import org.belfry.service.routing.journal.Outbox;

/**
 * Puts, updates and removals that share statements, in the thread's transaction and in the order given. They have all taken
 * effect after {@link #flush}. Any call may throw the refusal of an earlier one, and the transaction must then roll back.
 */
public final class EditBatch {
    /** Few enough that the largest events fit in memory. */
    private static final int MOST_EDITS = 32;

    /** By id, each from the stored event to the one to store. */
    private final Map<String, UnaryOperator<Optional<CommonBaseEvent>>> edits = new LinkedHashMap<>();

    private final Caller caller;
    private final EventRows rows;
    private final AdmissionControl admissionControl;
    private final Publisher publisher;

    /** Another transaction stored an event that a put was about to create. Roll back, and try again. */
    public static final class LostRace extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    EditBatch(Caller caller, EventRows rows, AdmissionControl admissionControl, Publisher publisher) {
        this.caller = caller;
        this.rows = rows;
        this.admissionControl = admissionControl;
        this.publisher = publisher;
    }

    public void put(CommonBaseEvent event) {
        add(
                ChangeRules.idToPut(event),
                stored -> stored.map(old -> revise(old, ChangeRules.replacement(old, event)))
                        .or(() -> publisher.admit(caller, event)));
    }

    /** It is refused if there is no such event. */
    public void update(String id, UnaryOperator<CommonBaseEvent> change) {
        add(id, stored -> {
            CommonBaseEvent old = stored.orElseThrow(() -> Names.notFound("event", id));
            return Optional.of(revise(old, change.apply(old)));
        });
    }

    /** It does nothing if there is no such event. */
    public void remove(String id) {
        add(id, stored -> Optional.empty());
    }

    public void flush() {
        if (edits.isEmpty()) {
            return;
        }
        Map<String, CommonBaseEvent> locked = rows.lock(caller.owner(), List.copyOf(edits.keySet())).stream()
                .collect(Collectors.toMap(Columns::id, Function.identity()));
        List<Outbox.Change> run = new ArrayList<>();
        edits.forEach((id, edit) -> {
            Optional<CommonBaseEvent> before = Optional.ofNullable(locked.get(id));
            Optional<CommonBaseEvent> after = edit.apply(before);
            if (!after.equals(before)) {
                if (!run.isEmpty() && creates(run) != before.isEmpty()) {
                    write(run);
                }
                run.add(new Outbox.Change(before.orElse(null), after.orElse(null)));
            }
        });
        if (!run.isEmpty()) {
            write(run);
        }
        edits.clear();
    }

    private void add(String id, UnaryOperator<Optional<CommonBaseEvent>> edit) {
        if (edits.containsKey(id) || edits.size() == MOST_EDITS) {
            flush();
        }
        edits.put(id, edit);
    }

    private CommonBaseEvent revise(CommonBaseEvent stored, CommonBaseEvent changed) {
        Optional<CommonBaseEvent> revised = ChangeRules.nextRevision(stored, changed);
        revised.ifPresent(next -> admissionControl.checkUpdate(caller.owner(), next));
        return revised.orElse(stored);
    }

    /** Writes and empties a run, in which either every change creates an event or none does. */
    private void write(List<Outbox.Change> run) {
        if (!creates(run)) {
            rows.change(caller, run);
        } else if (!rows.insert(caller, run.stream().map(Outbox.Change::latest).toList())
                .isEmpty()) {
            throw new LostRace();
        }
        run.clear();
    }

    private static boolean creates(List<Outbox.Change> run) {
        return run.get(0).before() == null;
    }
}
