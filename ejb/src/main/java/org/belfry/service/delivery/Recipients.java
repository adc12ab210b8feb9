package org.belfry.service.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.text.Names;

/** Finds subscriptions as recipients. */
@ApplicationScoped
public class Recipients {
    @Inject
    Database database;

    Optional<Recipient> enabled(long subscription) {
        return database.first(Recipient.SELECT + " where id = ? and enabled", Recipient::read, subscription);
    }

    Optional<Recipient> find(String owner, String name) {
        return Names.isStorable(name)
                ? database.first(Recipient.SELECT + " where owner = ? and name = ?", Recipient::read, owner, name)
                : Optional.empty();
    }

    Recipient require(String owner, String name) {
        return find(owner, name).orElseThrow(() -> Names.notFound("subscription", name));
    }
}
