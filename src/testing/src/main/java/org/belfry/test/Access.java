package org.belfry.test;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.belfry.CommonBaseEvent;
import org.belfry.EventAccess;
import org.belfry.EventPage;
import org.belfry.EventQuery;
import org.belfry.EventSink;
import org.belfry.internal.change.ChangeRules;

/** The access in memory. */
final class Access implements EventAccess {
    private final Store store;
    private final Transactions transactions;
    private final EventSink sink;

    Access(Store store, Transactions transactions, EventSink sink) {
        this.store = store;
        this.transactions = transactions;
        this.sink = sink;
    }

    @Override
    public Optional<CommonBaseEvent> get(String globalInstanceId) {
        return transactions.inCurrent(transaction -> transaction.get(globalInstanceId));
    }

    @Override
    public EventPage query(EventQuery query) {
        return select(query, Selection::page);
    }

    @Override
    public boolean exists(EventQuery query) {
        return count(query) > 0;
    }

    @Override
    public long count(EventQuery query) {
        return select(query, Selection::events).size();
    }

    @Override
    public Optional<CommonBaseEvent> update(String globalInstanceId, UnaryOperator<CommonBaseEvent> change) {
        return transactions.inCurrent(transaction -> transaction
                .lock(globalInstanceId)
                .map(stored -> {
                    Optional<CommonBaseEvent> next = ChangeRules.nextRevision(stored, change.apply(stored));
                    next.ifPresent(event -> transaction.write(new Change(globalInstanceId, stored, event, true)));
                    return next.orElse(stored);
                }));
    }

    @Override
    public Optional<CommonBaseEvent> put(CommonBaseEvent event) {
        return transactions.inCurrent(
                transaction -> update(ChangeRules.idToPut(event), stored -> ChangeRules.replacement(stored, event))
                        .or(() -> get(sink.publish(event))));
    }

    @Override
    public boolean remove(String globalInstanceId) {
        return transactions.inCurrent(transaction -> {
            Optional<CommonBaseEvent> stored = transaction.lock(globalInstanceId);
            stored.ifPresent(event -> transaction.write(new Change(globalInstanceId, event, null, true)));
            return stored.isPresent();
        });
    }

    @Override
    public long purge(EventQuery query, boolean notify) {
        return transactions.inCurrent(transaction -> {
            Selection selection = new Selection(query, store, transaction);
            if (selection.isEverything()) {
                throw ChangeRules.purgeOfEverything();
            }
            return purge(transaction, selection, notify);
        });
    }

    @Override
    public long purgeEverything(boolean notify) {
        return transactions.inCurrent(
                transaction -> purge(transaction, new Selection(EventQuery.all(), store, transaction), notify));
    }

    private static long purge(Transaction transaction, Selection selection, boolean notify) {
        // Another transaction may have changed an event while this one waited for its lock.
        List<CommonBaseEvent> locked = selection.events().stream()
                .flatMap(event -> transaction.lock(idOf(event)).stream())
                .filter(selection::matches)
                .toList();
        locked.forEach(event -> transaction.write(new Change(idOf(event), event, null, notify)));
        return locked.size();
    }

    private static String idOf(CommonBaseEvent stored) {
        return Objects.requireNonNull(stored.getGlobalInstanceId());
    }

    private <T> T select(EventQuery query, Function<Selection, T> result) {
        return transactions.inCurrent(transaction -> result.apply(new Selection(query, store, transaction)));
    }
}
