package org.belfry.service.platform.database;

import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.belfry.settings.DatabaseSettings;

/** Makes the node's one {@link LockQueue}, for the configured pool. */
@Dependent
public class LockQueueProducer {
    @Produces
    @Singleton
    LockQueue lockQueue(Database database) {
        return new LockQueue(database, DatabaseSettings.POOL_SIZE.get());
    }
}
