package org.belfry.service.container;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.ejb.EJB;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import org.belfry.internal.link.Link;
import org.belfry.internal.link.Service;
import org.belfry.service.access.Tokens;
import org.belfry.service.access.owner.Owners;
import org.belfry.service.platform.database.Migrations;
import org.belfry.service.platform.lifecycle.Phase;
import org.belfry.settings.SecuritySettings;

/** Starts and stops the service with its deployment. A failure here fails the deployment. */
@Singleton
@Startup
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class Lifecycle {
    @Inject
    Migrations migrations;

    @Inject
    Owners owners;

    @Inject
    Tokens tokens;

    @Inject
    Event<Phase> phases;

    @EJB
    Service service;

    @PostConstruct
    @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
    void start() {
        migrations.migrate();
        owners.ensureDefault();
        SecuritySettings.ADMIN_TOKEN.find().ifPresent(tokens::installFirst);
        phases.fire(new Phase.Started());
        Link.setService(service);
    }

    @PreDestroy
    @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
    void stop() {
        Link.setService(null);
        phases.fire(new Phase.Stopping());
    }
}
