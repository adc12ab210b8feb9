package org.belfry.service.events.store;

import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.change.ChangeRules;
import org.belfry.internal.change.Stamper;
import org.belfry.internal.event.Events;
import org.belfry.service.access.Caller;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.LockQueue;
import org.belfry.service.platform.eventtable.Columns;
import org.belfry.service.routing.journal.BacklogLimit;

/** Stores new events, all or none, in the thread's transaction if there is one. */
public final class Publisher {
    private static final int SLICE_CHARACTERS = 1 << 20;

    private final Database database;
    private final LockQueue lockQueue;
    private final EventRows rows;
    private final GroupCommit groupCommit;
    private final AdmissionControl admissionControl;
    private final BacklogLimit backlog;
    private final Stamper stamper;

    public Publisher(
            Database database,
            LockQueue lockQueue,
            EventRows rows,
            AdmissionControl admissionControl,
            BacklogLimit backlog,
            Clock clock) {
        this.database = database;
        this.lockQueue = lockQueue;
        this.rows = rows;
        this.groupCommit = new GroupCommit(rows);
        this.admissionControl = admissionControl;
        this.backlog = backlog;
        this.stamper = new Stamper(clock);
    }

    /** An id for each event offered, in order, and what was assumed or dropped. */
    public record Receipt(List<String> ids, List<String> warnings) {}

    public Receipt publish(Caller caller, List<CommonBaseEvent> events) {
        backlog.requireRoom(caller.owner());
        admissionControl.checkCount(events.size());
        Receipt receipt = new Receipt(new ArrayList<>(), new ArrayList<>());
        if (events.size() <= 1) {
            // One statement stores it, and a conflict leaves nothing to undo.
            publishSlice(caller, events, receipt);
        } else {
            lockQueue.run(
                    caller.owner(),
                    () -> database.inTransaction(() -> {
                        slice(events, slice -> publishSlice(caller, slice, receipt));
                        return receipt;
                    }));
        }
        return receipt;
    }

    /** Publishes one of Belfry's own events, which has no id yet. No limit, filter or backlog stands in its way. */
    public void announce(Caller caller, CommonBaseEvent event) {
        rows.insert(caller, List.of(stamper.stamp(event)));
    }

    /** The event as it would be stored; empty if the sink's filter drops it. */
    Optional<CommonBaseEvent> admit(Caller caller, CommonBaseEvent event) {
        backlog.requireRoom(caller.owner());
        return admissionControl.admit(caller.owner(), List.of(stamper.stamp(event)), warning -> {}).stream()
                .findFirst();
    }

    /** A large request comes as text. Copies are parsed a slice at a time, so that its trees never all exist at once. */
    private static void slice(List<CommonBaseEvent> events, Consumer<List<CommonBaseEvent>> consumer) {
        List<CommonBaseEvent> slice = new ArrayList<>();
        long size = 0;
        for (CommonBaseEvent event : events) {
            boolean parsed = Events.isParsed(event);
            slice.add(parsed ? event : Events.stored(event.toJson()));
            size += parsed ? 0 : event.toJson().length();
            if (size > SLICE_CHARACTERS) {
                consumer.accept(slice);
                slice.clear();
                size = 0;
            }
        }
        consumer.accept(slice);
    }

    private void publishSlice(Caller caller, List<CommonBaseEvent> events, Receipt receipt) {
        Map<String, CommonBaseEvent> offered = new HashMap<>();
        List<CommonBaseEvent> stamped = new ArrayList<>();
        for (CommonBaseEvent event : events) {
            CommonBaseEvent complete = stamper.stamp(event);
            String id = Columns.id(complete);
            receipt.ids().add(id);
            CommonBaseEvent earlier = offered.putIfAbsent(id, event);
            if (earlier == null) {
                stamped.add(complete);
            } else if (!Events.sameContent(earlier, event)) {
                throw new BelfryException(Reason.CONFLICT, "Different events have the id '" + id + "'");
            }
        }
        List<CommonBaseEvent> admitted = admissionControl.admit(caller.owner(), stamped, receipt.warnings()::add);
        boolean single = events.size() == 1 && !admitted.isEmpty();
        if (single && !database.hasTransaction() && groupCommit.tryInsert(caller, admitted.get(0))) {
            return;
        }
        if (single && database.hasTransaction() && events.get(0).getGlobalInstanceId() == null) {
            // No one else knows an id that was just made, so there is no lock to wait for.
            rows.insert(caller, admitted);
        } else {
            store(caller, admitted, offered);
        }
    }

    private void store(Caller caller, List<CommonBaseEvent> events, Map<String, CommonBaseEvent> offered) {
        List<CommonBaseEvent> left = events;
        while (!left.isEmpty()) {
            List<CommonBaseEvent> offer = left;
            // Any that was removed between the insert and this look is new after all.
            left = lockQueue.runStatement(caller.owner(), label -> rows.insert(caller, offer, label)).stream()
                    .filter(event -> !isRepeat(caller.owner(), Columns.id(event), offered))
                    .toList();
        }
    }

    private boolean isRepeat(String owner, String id, Map<String, CommonBaseEvent> offered) {
        CommonBaseEvent stored = rows.get(owner, id).orElse(null);
        if (stored != null) {
            ChangeRules.requireRepeat(stored, Objects.requireNonNull(offered.get(id)));
        }
        return stored != null;
    }
}
