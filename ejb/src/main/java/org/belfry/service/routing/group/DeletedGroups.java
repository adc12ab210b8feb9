package org.belfry.service.routing.group;

import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.belfry.BelfryException;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.View;
import org.belfry.service.routing.reconcile.Reconciler;

/**
 * Keeps a topic's subscribers correct when its group is deleted and made again. A topic outlives its group, so they
 * get a REMOVE for each member at the deletion, and a CREATE for each member of the next group of that name.
 */
public final class DeletedGroups {
    private final Database database;
    private final Reconciler reconciler;
    private final Journal journal;
    private final Supplier<Broker> broker;

    public DeletedGroups(Database database, Reconciler reconciler, Journal journal, Supplier<Broker> broker) {
        this.database = database;
        this.reconciler = reconciler;
        this.journal = journal;
        this.broker = broker;
    }

    /** Empties the view of a group that the transaction deletes, if its topic may have subscribers. */
    void add(String owner, String name, View view, long startedAfter) {
        forgetSent(owner, name);
        if (mayHaveSubscribers(Addresses.topic(owner, name))) {
            AtomicReference<View> emptied = new AtomicReference<>(view);
            reconciler.change(owner, change -> emptied.updateAndGet(change::empty));
            database.update(
                    "insert into belfry_deleted_group (owner, name, view, started_after, ended_at) values (?, ?, ?, ?, ?)",
                    owner,
                    name,
                    Documents.write(emptied.get()),
                    startedAfter,
                    journal.extent(owner).head().position());
        }
    }

    /** Whether a group that the transaction creates follows one whose topic had subscribers. */
    boolean hasPredecessor(String owner, String name) {
        boolean deleted =
                database.number("select count(*) from belfry_deleted_group where owner = ? and name = ?", owner, name)
                        > 0;
        forgetSent(owner, name);
        return deleted;
    }

    private void forgetSent(String owner, String name) {
        database.update("""
                delete from belfry_deleted_group d using belfry_relay_cursor c
                where d.owner = ? and d.name = ? and c.owner = d.owner and d.ended_at <= c.sent""", owner, name);
    }

    private boolean mayHaveSubscribers(String topic) {
        try {
            return !broker.get().subscribed(Set.of(topic)).isEmpty();
        } catch (BelfryException brokerIsAway) {
            return true;
        }
    }
}
