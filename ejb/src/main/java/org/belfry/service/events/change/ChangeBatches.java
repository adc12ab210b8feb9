package org.belfry.service.events.change;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.format.EventReader;
import org.belfry.internal.event.Events;
import org.belfry.internal.event.Json;
import org.belfry.service.access.Caller;
import org.belfry.service.events.store.AdmissionControl;
import org.belfry.service.events.store.EditBatch;
import org.belfry.service.events.store.EventEditor;
import org.belfry.service.events.store.Publisher;
import org.belfry.service.platform.database.LockQueue;
import org.jspecify.annotations.Nullable;

/**
 * Applies the changes from an application's outbox: in order, and each once. A refused change is not remembered, so it
 * can be corrected and sent again. The later changes of its event are held back.
 */
@Dependent
public final class ChangeBatches {
    private static final Logger LOG = Logger.getLogger(ChangeBatches.class.getName());

    private final LockQueue lockQueue;
    private final IdempotencyKeys keys;
    private final Publisher publisher;
    private final EventEditor editor;
    private final AdmissionControl admissionControl;

    @Inject
    public ChangeBatches(
            LockQueue lockQueue,
            IdempotencyKeys keys,
            Publisher publisher,
            EventEditor editor,
            AdmissionControl admissionControl) {
        this.lockQueue = lockQueue;
        this.keys = keys;
        this.publisher = publisher;
        this.editor = editor;
        this.admissionControl = admissionControl;
    }

    /** {@code outcome} is applied (now or earlier), refused or held. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Result(String outcome, @Nullable String reason) {
        static final Result APPLIED = new Result("applied", null);
        static final Result HELD = new Result("held", null);
    }

    /** Gives a result for each change. The batch is one transaction, unless a change in it is refused. */
    public List<Result> apply(Caller caller, List<Change> changes) {
        admissionControl.checkCount(changes.size());
        changes.forEach(change -> change.requiredRoles().forEach(caller::require));
        if (changes.size() > 1 && attempt(caller, changes).equals(Result.APPLIED)) {
            return Collections.nCopies(changes.size(), Result.APPLIED);
        }
        List<Result> results = new ArrayList<>();
        Set<String> refusedEvents = new HashSet<>();
        for (Change change : changes) {
            Result result = refusedEvents.contains(change.id()) ? Result.HELD : attempt(caller, List.of(change));
            if (!result.equals(Result.APPLIED) && change.id() != null) {
                refusedEvents.add(change.id());
            }
            results.add(result);
        }
        return results;
    }

    private Result attempt(Caller caller, List<Change> changes) {
        try {
            List<IdempotencyKeys.Key> given =
                    changes.stream().map(Change::idempotencyKey).toList();
            // Forwarders that send the same batch then wait for each other outside the pool.
            return lockQueue.inTransaction(caller.owner(), "key " + given.get(0).value(), () -> {
                Set<IdempotencyKeys.Key> fresh = keys.claim(caller.owner(), given);
                applyAll(
                        caller,
                        IntStream.range(0, changes.size())
                                .filter(i -> fresh.contains(given.get(i)))
                                .mapToObj(changes::get)
                                .toList());
                return Result.APPLIED;
            });
        } catch (EditBatch.LostRace e) {
            return attempt(caller, changes);
        } catch (BelfryException | IdempotencyKeys.KeyReused e) {
            if (e instanceof BelfryException refusal && refusal.getReason() == Reason.UNAVAILABLE) {
                throw e;
            }
            return new Result("refused", e.getMessage());
        } catch (RuntimeException e) {
            // It would otherwise hold up the whole outbox.
            LOG.log(changes.size() == 1 ? Level.SEVERE : Level.FINE, "A change failed unexpectedly; it is refused", e);
            return new Result("refused", "An internal error; see Belfry's log");
        }
    }

    /** Publishes that follow each other share a statement, and so do the other changes. */
    private void applyAll(Caller caller, List<Change> changes) {
        EventReader reader = new EventReader(admissionControl.limits());
        List<CommonBaseEvent> published = new ArrayList<>();
        EditBatch edits = editor.batch(caller);
        for (Change change : changes) {
            if (Change.PUBLISH.equals(change.operation())) {
                edits.flush();
                published.add(change.event(reader));
            } else {
                publish(caller, published);
                edit(edits, change, reader);
            }
        }
        publish(caller, published);
        edits.flush();
    }

    private void publish(Caller caller, List<CommonBaseEvent> pending) {
        if (!pending.isEmpty()) {
            publisher.publish(caller, pending);
            pending.clear();
        }
    }

    private static void edit(EditBatch edits, Change change, EventReader reader) {
        switch (String.valueOf(change.operation())) {
            case Change.PUT -> edits.put(change.event(reader));
            case Change.PATCH ->
                edits.update(change.requireId(), stored -> Events.patch(stored, Json.parse(change.requireBody())));
            // Removing an absent event succeeds: retention or the sink's filter may have taken it.
            case Change.REMOVE -> edits.remove(change.requireId());
            default -> throw new BelfryException(Reason.INVALID, "The operation must be publish, put, patch or remove");
        }
    }
}
