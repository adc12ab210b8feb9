package org.belfry.service.events.inbox;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import org.belfry.internal.link.Broker;
import org.belfry.internal.link.Link;
import org.belfry.service.access.owner.OwnerCreated;
import org.belfry.service.access.owner.Owners;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.lifecycle.Phase;
import org.belfry.service.platform.lifecycle.Worker;

/** Keeps an inbox queue at the broker for each owner, also after the broker has lost its data. */
@ApplicationScoped
public class InboxQueues {
    private static final Duration INTERVAL = Duration.ofSeconds(10);

    private final Worker worker = new Worker("inbox-queues", Duration.ZERO, this::open);

    @Resource
    ManagedThreadFactory threads;

    @Inject
    Database database;

    @Inject
    Owners owners;

    void start(@Observes Phase.Started started) {
        worker.start(threads);
    }

    void stop(@Observes Phase.Stopping stopping) {
        worker.stop();
    }

    void created(@Observes OwnerCreated owner) {
        database.afterCommit(worker::wake);
    }

    private Duration open() {
        Broker broker = Link.broker().filter(Broker::isConnected).orElse(null);
        if (broker == null) {
            return Duration.ofSeconds(1);
        }
        broker.openInboxes(owners.keys());
        return INTERVAL;
    }
}
