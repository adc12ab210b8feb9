package org.belfry.service.delivery;

import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.lifecycle.Brokers;
import org.belfry.service.routing.relay.DeliveryStore;
import org.belfry.settings.LimitSettings;

/** Builds the node's one {@link DeliveryStore}. */
@Dependent
public class DeliveryStoreProducer {
    @Produces
    @Singleton
    DeliveryStore deliveryStore(
            Database database, DeliveryEnqueuer enqueuer, DeliveryScheduler scheduler, Clock clock) {
        return new DatabaseDeliveryStore(
                database, enqueuer, scheduler::wake, Brokers::running, clock, LimitSettings.BACKLOG.get());
    }
}
