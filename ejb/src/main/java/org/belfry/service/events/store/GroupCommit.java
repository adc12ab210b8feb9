package org.belfry.service.events.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.belfry.CommonBaseEvent;
import org.belfry.service.access.Caller;
import org.belfry.service.platform.database.Database;
import org.jspecify.annotations.Nullable;

/**
 * Group commit: single events that arrive together share one statement and one commit. Whoever gets an owner's lock
 * stores all that wait, so a lone event is never delayed. It is only for ids that the server made: any other may be
 * locked by some long transaction, which would hold up all the rest.
 */
final class GroupCommit {
    private final Map<String, Group> groups = new ConcurrentHashMap<>();

    private final Database database;
    private final EventRows rows;

    GroupCommit(Database database, EventRows rows) {
        this.database = database;
        this.rows = rows;
    }

    private record Group(Queue<Waiter> waiting, Lock lock) {}

    /** Its fields are guarded by the group's lock. */
    private static final class Waiter {
        private final CommonBaseEvent event;
        private boolean served;
        private @Nullable RuntimeException failure;

        Waiter(CommonBaseEvent event) {
            this.event = event;
        }
    }

    /** Whether the call has nothing of its own that others could not share: a transaction or a trace. */
    boolean suits(Caller caller) {
        return caller.requestId() == null && caller.trace() == null && !database.hasTransaction();
    }

    /** Returns once the event is committed. */
    void insert(Caller caller, CommonBaseEvent event) {
        // Fair, so that those who were served leave before the next batch begins.
        Group group = groups.computeIfAbsent(
                caller.owner(), owner -> new Group(new ConcurrentLinkedQueue<>(), new ReentrantLock(true)));
        Waiter waiter = new Waiter(event);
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
                serve(caller, batch);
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
    }

    private void serve(Caller caller, List<Waiter> batch) {
        RuntimeException failure = null;
        try {
            rows.insert(caller, batch.stream().map(waiter -> waiter.event).toList());
        } catch (RuntimeException e) {
            failure = e;
        }
        for (Waiter waiter : batch) {
            waiter.served = true;
            waiter.failure = failure;
        }
    }
}
