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
import java.util.logging.Logger;
import org.belfry.internal.link.Link;
import org.belfry.internal.link.Service;
import org.belfry.service.access.Tokens;
import org.belfry.service.access.owner.Owners;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.DatabaseRequirements;
import org.belfry.service.platform.database.Migrations;
import org.belfry.service.platform.lifecycle.Phase;
import org.belfry.service.platform.secret.SecretCipher;
import org.belfry.service.routing.subscription.SecretKeyCheck;
import org.belfry.settings.DatabaseSettings;
import org.belfry.settings.DeliverySettings;
import org.belfry.settings.SecuritySettings;

/** Starts and stops the service with its deployment. A failure here fails the deployment. */
@Singleton
@Startup
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class Lifecycle {
    /** The launcher shows this logger's warnings in the terminal. */
    private static final Logger LOG = Logger.getLogger(Lifecycle.class.getName());

    @Inject
    Database database;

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
        DatabaseRequirements.check(database, DatabaseSettings.ALLOW_UNSAFE.get(), LOG::warning);
        migrations.migrate();
        new SecretKeyCheck(database, SecretCipher.configured(), LOG::warning).run(DeliverySettings.KEY_LOST.get());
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
