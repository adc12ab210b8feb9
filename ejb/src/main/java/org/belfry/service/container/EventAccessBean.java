package org.belfry.service.container;

import jakarta.ejb.EJB;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.belfry.CommonBaseEvent;
import org.belfry.EventAccess;
import org.belfry.EventPage;
import org.belfry.EventQuery;
import org.belfry.internal.selector.WarningLog;
import org.belfry.service.access.Caller;
import org.belfry.service.events.store.EventEditor;
import org.belfry.service.events.store.Purger;
import org.belfry.service.events.store.Queries;
import org.belfry.service.jobs.types.Purges;
import org.belfry.service.platform.database.Page;
import org.belfry.service.platform.text.Selectors;

/** {@link EventAccess} for applications. If the caller has no transaction, the store begins one where it needs one. */
@Stateless
@EJB(name = EventAccess.JNDI_NAME, beanInterface = EventAccess.class, beanName = "EventAccessBean")
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class EventAccessBean implements EventAccess {
    private static final String OWNER = Caller.APPLICATION.owner();

    @Inject
    Queries queries;

    @Inject
    EventEditor editor;

    @Inject
    Purges purges;

    @Override
    public Optional<CommonBaseEvent> get(String globalInstanceId) {
        return queries.get(OWNER, globalInstanceId);
    }

    @Override
    public EventPage query(EventQuery query) {
        Page<CommonBaseEvent> page = queries.page(OWNER, logWarnings(query));
        return new EventPage(page.items(), page.next());
    }

    @Override
    public boolean exists(EventQuery query) {
        return queries.exists(OWNER, logWarnings(query));
    }

    @Override
    public long count(EventQuery query) {
        return queries.count(OWNER, logWarnings(query));
    }

    @Override
    public Optional<CommonBaseEvent> update(String globalInstanceId, UnaryOperator<CommonBaseEvent> change) {
        return editor.update(Caller.APPLICATION, globalInstanceId, change);
    }

    @Override
    public Optional<CommonBaseEvent> put(CommonBaseEvent event) {
        return editor.put(Caller.APPLICATION, event, stored -> {}).map(EventEditor.Stored::event);
    }

    @Override
    public boolean remove(String globalInstanceId) {
        return editor.remove(Caller.APPLICATION, globalInstanceId, event -> {});
    }

    @Override
    public long purge(EventQuery query, boolean notify) {
        return purges.purge(Caller.APPLICATION, new Purger.Request(logWarnings(query), false, notify), purged -> {});
    }

    @Override
    public long purgeEverything(boolean notify) {
        return purges.purge(Caller.APPLICATION, new Purger.Request(EventQuery.all(), true, notify), purged -> {});
    }

    // The container gives inherited default methods a transaction, and a purge without one must commit by batches.

    @Override
    public long purge(EventQuery query) {
        return EventAccess.super.purge(query);
    }

    @Override
    public EventPage queryByAssociation(String globalInstanceId) {
        return EventAccess.super.queryByAssociation(globalInstanceId);
    }

    private static EventQuery logWarnings(EventQuery query) {
        WarningLog.log("EventAccess was given the selector", Selectors.given(query.getSelector()));
        return query;
    }
}
