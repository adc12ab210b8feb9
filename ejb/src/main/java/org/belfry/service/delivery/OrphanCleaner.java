package org.belfry.service.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.belfry.service.platform.database.Database;

/** Deletes the deliveries of subscriptions that have been deleted. */
@ApplicationScoped
public class OrphanCleaner {
    private static final int BATCH = 5000;

    @Inject
    Database database;

    /** Deletes a batch, and says whether there may be more. */
    boolean deleteBatch() {
        return database.inTransaction(() -> database.first("""
                        select subscription_id from belfry_delivery_queue q
                        where not exists (select from belfry_subscription where id = q.subscription_id)
                        limit 1 for update skip locked""", row -> row.getLong(1))
                .map(this::deleteBatchOf)
                .isPresent());
    }

    private int deleteBatchOf(long subscription) {
        int deleted = database.update("""
                delete from belfry_delivery where id = any (array(
                    select id from belfry_delivery where state in ('pending', 'delivered', 'dead') and subscription_id = ? limit ?))""", subscription, BATCH);
        if (deleted < BATCH) {
            database.update("delete from belfry_late_attempt where subscription_id = ?", subscription);
            database.update("delete from belfry_delivery_queue where subscription_id = ?", subscription);
        }
        return deleted;
    }
}
