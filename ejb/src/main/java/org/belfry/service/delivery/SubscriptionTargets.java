package org.belfry.service.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.text.Names;

/** Reads the targets of subscriptions. */
@ApplicationScoped
public class SubscriptionTargets {
    @Inject
    Database database;

    Optional<SubscriptionTarget> enabled(long subscription) {
        return database.first(
                SubscriptionTarget.SELECT + " where id = ? and enabled", SubscriptionTarget::read, subscription);
    }

    Optional<SubscriptionTarget> find(String owner, String name) {
        return Names.isStorable(name)
                ? database.first(
                        SubscriptionTarget.SELECT + " where owner = ? and name = ?",
                        SubscriptionTarget::read,
                        owner,
                        name)
                : Optional.empty();
    }

    SubscriptionTarget require(String owner, String name) {
        return find(owner, name).orElseThrow(() -> Names.notFound("subscription", name));
    }
}
