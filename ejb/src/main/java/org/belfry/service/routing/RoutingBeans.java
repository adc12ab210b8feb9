package org.belfry.service.routing;

import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.LockQueue;
import org.belfry.service.platform.lifecycle.Brokers;
import org.belfry.service.routing.group.DeletedGroups;
import org.belfry.service.routing.journal.BacklogLimit;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.RelayCursors;
import org.belfry.service.routing.reconcile.Reconciler;
import org.belfry.service.routing.relay.DeliveryStore;
import org.belfry.service.routing.relay.Dispatcher;
import org.belfry.service.routing.relay.RouteLoader;
import org.belfry.service.routing.subscription.TargetTypes;
import org.belfry.settings.LimitSettings;

/** Builds the routing classes that need the settings or the broker. They are plain Java, so tests build them too. */
@Dependent
public class RoutingBeans {
    @Produces
    @Singleton
    BacklogLimit backlogLimit() {
        return new BacklogLimit(LimitSettings.BACKLOG.get());
    }

    @Produces
    DeletedGroups deletedGroups(Database database, Reconciler reconciler, Journal journal) {
        return new DeletedGroups(database, reconciler, journal, Brokers::running);
    }

    @Produces
    @Singleton
    Dispatcher dispatcher(
            Database database,
            LockQueue lockQueue,
            Journal journal,
            RelayCursors cursors,
            TargetTypes types,
            DeliveryStore deliveries) {
        RouteLoader routes =
                new RouteLoader(database, target -> types.of(target).needsPrevious(target));
        return new Dispatcher(database, lockQueue, journal, cursors, routes, Brokers::running, deliveries);
    }
}
