package org.belfry.service.container;

import jakarta.ejb.EJB;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.belfry.CommonBaseEvent;
import org.belfry.EventCatalog;
import org.belfry.EventDefinition;
import org.belfry.service.access.Caller;
import org.belfry.service.events.catalog.Conformance;
import org.belfry.service.events.catalog.Definitions;

/** The catalog for applications. */
@Stateless
@EJB(name = EventCatalog.JNDI_NAME, beanInterface = EventCatalog.class, beanName = "EventCatalogBean")
public class EventCatalogBean implements EventCatalog {
    private static final String OWNER = Caller.APPLICATION.owner();

    @Inject
    Definitions definitions;

    @Inject
    Conformance conformance;

    @Override
    public Optional<EventDefinition> get(String name) {
        return definitions.find(OWNER, name);
    }

    @Override
    public List<EventDefinition> list() {
        return definitions.all(OWNER);
    }

    @Override
    public boolean put(EventDefinition definition) {
        return definitions.put(Caller.APPLICATION, definition);
    }

    @Override
    public boolean remove(String name) {
        return definitions.delete(Caller.APPLICATION, name);
    }

    @Override
    public List<String> check(CommonBaseEvent event) {
        return conformance.faults(OWNER, event);
    }
}
