package org.belfry.service.container;

import jakarta.ejb.EJB;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Collections;
import java.util.List;
import org.belfry.CommonBaseEvent;
import org.belfry.EventSink;
import org.belfry.internal.change.ChangeRules;
import org.belfry.service.access.Caller;
import org.belfry.service.events.store.Publisher;

/** The sink. Its own {@code @EJB} gives it one name, whether it is deployed in the WAR or the EAR. */
@Stateless
@EJB(name = EventSink.JNDI_NAME, beanInterface = EventSink.class, beanName = "EventSinkBean")
public class EventSinkBean implements EventSink {
    @Inject
    Publisher publisher;

    @Override
    public String publish(CommonBaseEvent event) {
        return publish(Collections.singletonList(event)).get(0);
    }

    @Override
    public List<String> publish(List<CommonBaseEvent> events) {
        ChangeRules.requireEvents(events);
        return publisher.publish(Caller.APPLICATION, events).ids();
    }

    @Override
    @TransactionAttribute(TransactionAttributeType.REQUIRES_NEW)
    public String publishInNewTransaction(CommonBaseEvent event) {
        return publish(event);
    }

    @Override
    @TransactionAttribute(TransactionAttributeType.REQUIRES_NEW)
    public List<String> publishInNewTransaction(List<CommonBaseEvent> events) {
        return publish(events);
    }
}
