package org.belfry.service.routing.subscription;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.function.BiConsumer;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.access.AdminChange;
import org.belfry.service.access.Caller;
import org.belfry.service.platform.database.Database;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.RelayCursors;
import org.belfry.service.routing.reconcile.Reconciler;
import org.belfry.service.routing.reconcile.RuleChange;

/** Replay and backfill. Both only prepare: the relay does the sending. */
@ApplicationScoped
public class Replays {
    @Inject
    Database database;

    @Inject
    SubscriptionRows rows;

    @Inject
    TargetTypes types;

    @Inject
    Reconciler reconciler;

    @Inject
    Journal journal;

    @Inject
    RelayCursors cursors;

    @Inject
    Clock clock;

    @Inject
    Event<AdminChange> changes;

    /** Sends all notifications since a time again, in order and with the ids they had, and then goes live. */
    public void replay(Caller caller, String name, Instant from) {
        String owner = caller.owner();
        change(caller, name, (stored, change) -> {
            cursors.lock(owner);
            long sent = cursors.sentTo(stored.id());
            long position = journal.positionBefore(owner, from);
            if (!journal.reaches(owner, from)) {
                throw new BelfryException(
                        Reason.EXPIRED, "The journal no longer reaches back to " + from + "; use a backfill instead");
            }
            stored.rewind(position, change, clock.instant());
            // What the relay has yet to send is not skipped, even if it is older.
            cursors.startCatchUp(owner, stored.id(), Math.min(position, sent));
            changes.fire(new AdminChange(caller, owner, "replay", name, null, Map.of("from", from)));
        });
    }

    /** Sends a CREATE for each present member, and says how many. */
    public long backfill(Caller caller, String name) {
        return change(caller, name, (stored, change) -> change.backfill(stored.view()));
    }

    /** Refuses a subscription that does not exist, or whose type of target needs a role that the caller lacks. */
    public void check(Caller caller, String name) {
        database.transact(() -> permitted(caller, name));
    }

    private long change(Caller caller, String name, BiConsumer<StoredSubscription, RuleChange> edit) {
        return reconciler.change(caller.owner(), change -> edit.accept(permitted(caller, name), change));
    }

    private StoredSubscription permitted(Caller caller, String name) {
        StoredSubscription stored = rows.get(caller.owner(), name);
        caller.require(types.of(stored.terms().target()).requiredRole());
        return stored;
    }
}
