package org.belfry.service.events.store;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.belfry.CommonBaseEvent;
import org.belfry.service.access.Caller;
import org.belfry.service.platform.database.DatabaseFailure;
import org.belfry.service.platform.eventtable.Columns;
import org.jspecify.annotations.Nullable;

/**
 * Group commit: single events that arrive together share one statement and one commit. Whoever gets an owner's lock
 * stores all that wait, so a lone event is never delayed. Anything but a new id is left to its own request. That includes
 * an id that some long transaction has locked, for which the others wait only a moment.
 */
final class GroupCommit {
    private static final Duration LOCK_WAIT = Duration.ofMillis(20);

    private final Map<String, Group> groups = new ConcurrentHashMap<>();

    private final EventRows rows;

    GroupCommit(EventRows rows) {
        this.rows = rows;
    }

    private record Group(Queue<Waiter> waiting, Lock lock) {}

    /** Its fields are guarded by the group's lock. */
    private static final class Waiter {
        private final Caller caller;
        private final CommonBaseEvent event;
        private boolean served;
        private boolean stored;
        private @Nullable RuntimeException failure;

        Waiter(Caller caller, CommonBaseEvent event) {
            this.caller = caller;
            this.event = event;
        }
    }

    /** True once the event is committed, and false if it was not stored. The thread must have no transaction. */
    boolean tryInsert(Caller caller, CommonBaseEvent event) {
        // Fair, so that those who were served leave before the next batch begins.
        Group group = groups.computeIfAbsent(
                caller.owner(), owner -> new Group(new ConcurrentLinkedQueue<>(), new ReentrantLock(true)));
        Waiter waiter = new Waiter(caller, event);
        group.waiting().add(waiter);
        group.lock().lock();
        try {
            if (!waiter.served) {
                List<Waiter> batch = new ArrayList<>();
                for (Waiter next = group.waiting().poll();
                        next != null;
                        next = group.waiting().poll()) {
                    batch.add(next);
                }
                serve(batch);
            }
        } finally {
            group.lock().unlock();
        }
        if (waiter.failure != null) {
            throw waiter.failure;
        }
        if (!waiter.served) {
            throw new IllegalStateException("The thread that was storing this event died of an error");
        }
        return waiter.stored;
    }

    private void serve(List<Waiter> batch) {
        Map<String, Waiter> firstOfId = new LinkedHashMap<>();
        batch.forEach(waiter -> firstOfId.putIfAbsent(Columns.id(waiter.event), waiter));
        try {
            Set<String> stored = rows.store(
                    firstOfId.values().stream().map(waiter -> waiter.caller).toList(),
                    firstOfId.values().stream().map(waiter -> waiter.event).toList(),
                    LOCK_WAIT,
                    null);
            firstOfId.forEach((id, waiter) -> waiter.stored = stored.contains(id));
        } catch (RuntimeException e) {
            // Any other failure may be due to one event, and has stored none.
            if (DatabaseFailure.isOutage(e)) {
                batch.forEach(waiter -> waiter.failure = e);
            }
        }
        batch.forEach(waiter -> waiter.served = true);
    }
}
