package org.belfry.service.events.store;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.change.ChangeRules;
import org.belfry.service.access.Caller;
import org.belfry.service.platform.database.LockQueue;
import org.belfry.service.routing.journal.Outbox;
import org.jspecify.annotations.Nullable;

/** Updates, replaces and removes one event under its row lock, so that concurrent changes run one after another. */
@Dependent
public final class EventEditor {
    private final LockQueue lockQueue;
    private final EventRows rows;
    private final AdmissionControl admissionControl;
    private final Publisher publisher;

    @Inject
    public EventEditor(LockQueue lockQueue, EventRows rows, AdmissionControl admissionControl, Publisher publisher) {
        this.lockQueue = lockQueue;
        this.rows = rows;
        this.admissionControl = admissionControl;
        this.publisher = publisher;
    }

    /** What a put left in the store. */
    public record Stored(CommonBaseEvent event, boolean created) {}

    /** The only event of a body, with the id that came beside it, if any. It may name that id itself, but no other. */
    public static CommonBaseEvent oneWithId(List<CommonBaseEvent> body, @Nullable String id) {
        if (body.size() != 1) {
            throw new BelfryException(Reason.INVALID, "The body must be one event, but it holds " + body.size());
        }
        CommonBaseEvent event = body.get(0);
        if (id == null) {
            return event;
        }
        String own = event.getGlobalInstanceId();
        if (own != null && !own.equals(id)) {
            throw new BelfryException(
                    Reason.INVALID, "The event's globalInstanceId is '" + own + "', and not '" + id + "'");
        }
        return own == null ? event.toBuilder().globalInstanceId(id).build() : event;
    }

    /**
     * Stores the event, or replaces the stored one, unless {@code precondition} throws. Empty if the event is new and the
     * sink's filter drops it.
     */
    public Optional<Stored> put(
            Caller caller, CommonBaseEvent event, Consumer<Optional<CommonBaseEvent>> precondition) {
        String id = ChangeRules.idToPut(event);
        return lockQueue.inTransaction(caller.owner(), "event " + id, () -> {
            // Another transaction may store the id between the look and the insert.
            while (true) {
                Optional<CommonBaseEvent> replaced = update(caller, id, stored -> {
                    precondition.accept(Optional.of(stored));
                    return ChangeRules.replacement(stored, event);
                });
                if (replaced.isPresent()) {
                    return Optional.of(new Stored(replaced.get(), false));
                }
                precondition.accept(Optional.empty());
                Optional<CommonBaseEvent> admitted = publisher.admit(caller, event);
                if (admitted.isEmpty()
                        || rows.insert(caller, List.of(admitted.get())).isEmpty()) {
                    return admitted.map(created -> new Stored(created, true));
                }
            }
        });
    }

    /** The event as stored afterwards; empty if there is none. A change that alters nothing makes no revision. */
    public Optional<CommonBaseEvent> update(Caller caller, String id, UnaryOperator<CommonBaseEvent> change) {
        return lockQueue.inTransaction(
                caller.owner(),
                "event " + id,
                () -> lock(caller, id).map(stored -> {
                    Optional<CommonBaseEvent> revised = ChangeRules.nextRevision(stored, change.apply(stored));
                    revised.ifPresent(next -> {
                        admissionControl.checkUpdate(caller.owner(), next);
                        rows.change(caller, List.of(new Outbox.Change(stored, next)));
                    });
                    return revised.orElse(stored);
                }));
    }

    /** Removes the event unless {@code precondition} throws, and says whether there was one. */
    public boolean remove(Caller caller, String id, Consumer<CommonBaseEvent> precondition) {
        return lockQueue.inTransaction(caller.owner(), "event " + id, () -> {
            Optional<CommonBaseEvent> stored = lock(caller, id);
            stored.ifPresent(precondition.andThen(event -> rows.delete(caller, List.of(event), true)));
            return stored.isPresent();
        });
    }

    /** For many changes in a transaction that has passed the {@link LockQueue}. */
    public EditBatch batch(Caller caller) {
        return new EditBatch(caller, rows, admissionControl, publisher);
    }

    private Optional<CommonBaseEvent> lock(Caller caller, String id) {
        return rows.lock(caller.owner(), List.of(id)).stream().findFirst();
    }
}
