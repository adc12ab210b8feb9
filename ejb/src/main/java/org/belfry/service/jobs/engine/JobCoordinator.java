package org.belfry.service.jobs.engine;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker;
import org.belfry.internal.link.Link;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.lifecycle.Phase;
import org.belfry.service.platform.lifecycle.Worker;

/** This node's part in running jobs. Leases have a thread to themselves, so that none expires while the broker is slow. */
@ApplicationScoped
public class JobCoordinator {
    private static final Duration POLL = Duration.ofSeconds(2);

    private final Worker queueing = new Worker("job queuer", Duration.ofMillis(20), this::queue);
    private final Worker leasing = new Worker("job lease keeper", Duration.ZERO, this::lease);

    @Resource
    ManagedThreadFactory threads;

    @Inject
    Database database;

    @Inject
    JobTypes types;

    @Inject
    Clock clock;

    private JobPolicy policy;
    private JobRunner runner;

    @PostConstruct
    void assemble() {
        policy = JobPolicy.configured(types);
        runner = new JobRunner(database, types, policy, clock);
    }

    /** Runs the job that a message names, if it is queued and this node runs its type. */
    public void take(String id) {
        runner.take(id);
    }

    void start(@Observes Phase.Started started) {
        queueing.start(threads);
        leasing.start(threads);
    }

    void stop(@Observes Phase.Stopping stopping) {
        queueing.stop();
        runner.halt();
        leasing.stop();
    }

    void added(@Observes Jobs.Added added) {
        database.afterCommit(queueing::wake);
    }

    private Duration queue() {
        Link.broker()
                .filter(Broker::isConnected)
                .ifPresent(broker -> runner.queueDue(ids -> broker.send(ids.stream()
                        .map(id -> new Broker.Outgoing(Addresses.JOBS, id, null, id, Map.of()))
                        .toList())));
        return POLL;
    }

    private Duration lease() {
        runner.renewLeases();
        return policy.lease().dividedBy(4);
    }
}
