package org.belfry.test;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.belfry.CommonBaseEvent;
import org.jspecify.annotations.Nullable;

/** Changes that are not committed yet. It reads them on top of what others have committed (read committed). */
final class Transaction {
    private final Store store;
    private final EventLocks locks;
    private final List<Change> changes = new ArrayList<>();
    private final Map<String, Optional<CommonBaseEvent>> written = new HashMap<>();
    private @Nullable RuntimeException failure;

    Transaction(Store store, EventLocks locks) {
        this.store = store;
        this.locks = locks;
    }

    /** Runs a call of the sink or the access. If it fails, the transaction can only roll back. */
    <T> T call(Function<Transaction, T> call) {
        try {
            return call.apply(this);
        } catch (RuntimeException e) {
            failure = failure == null ? e : failure;
            throw e;
        }
    }

    Optional<CommonBaseEvent> get(String id) {
        return written.getOrDefault(id, store.get(id));
    }

    /** All events, by id. */
    Map<String, CommonBaseEvent> events() {
        Map<String, CommonBaseEvent> events = store.events();
        written.forEach((id, event) -> events.compute(id, (same, committed) -> event.orElse(null)));
        return events;
    }

    /** Keeps other transactions from changing the event, and returns it. */
    Optional<CommonBaseEvent> lock(String id) {
        locks.acquire(id, this);
        return get(id);
    }

    /** Records a change of an event that this transaction has locked. */
    void write(Change change) {
        changes.add(change);
        written.put(change.id(), Optional.ofNullable(change.after()));
    }

    void commit() {
        try {
            if (failure != null) {
                throw new IllegalStateException(
                        "The transaction was rolled back, because a call in it failed", failure);
            }
            store.commit(changes);
        } finally {
            locks.releaseAll(this);
        }
    }

    void rollback() {
        locks.releaseAll(this);
    }
}
