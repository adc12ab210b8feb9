package org.belfry.service.routing.relay;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.lifecycle.Phase;
import org.belfry.service.platform.lifecycle.Worker;
import org.belfry.service.routing.journal.BacklogLimit;
import org.belfry.service.routing.journal.Sequencer;
import org.belfry.service.routing.journal.Signals;

/**
 * The relay's threads. A commit on this node wakes the sequencer, and that wakes the dispatcher. The watcher finds what
 * no one here was told of: other nodes' changes, and what was left by a crash.
 */
@ApplicationScoped
public class Relay {
    private static final Duration PACE = Duration.ofMillis(2);
    private static final Duration WATCH = Duration.ofMillis(500);

    private static final String STANDING = """
            select owner, head, head - sent as unsent, rules_version,
                   (select count(*) from belfry_outbox where owner = h.owner) as unsequenced,
                   exists (select from belfry_catch_up where owner = h.owner) as behind
            from belfry_journal_head h join belfry_relay_cursor using (owner)""";

    @Resource
    ManagedThreadFactory threads;

    @Inject
    Database database;

    @Inject
    Sequencer sequencer;

    @Inject
    Dispatcher dispatcher;

    @Inject
    RouteLoader routes;

    @Inject
    Signals signals;

    @Inject
    BacklogLimit backlog;

    private RoundRobinWorker sequencing;
    private RoundRobinWorker dispatching;
    private List<Worker> workers = List.of();

    private record Standing(String owner, long head, long unsent, long version, long unsequenced, boolean behind) {}

    @PostConstruct
    void prepare() {
        sequencing = new RoundRobinWorker("sequencer", PACE, sequencer::advance);
        dispatching = new RoundRobinWorker("dispatcher", Duration.ZERO, dispatcher::dispatch);
        workers = List.of(new Worker("journal watcher", WATCH, this::watch), sequencing.worker(), dispatching.worker());
    }

    void start(@Observes Phase.Started started) {
        signals.onCommit(sequencing::ask);
        signals.onAdvance(dispatching::ask);
        workers.forEach(worker -> worker.start(threads));
    }

    void stop(@Observes Phase.Stopping stopping) {
        workers.forEach(Worker::stop);
    }

    private Duration watch() {
        for (Standing standing : database.list(
                STANDING,
                row -> new Standing(
                        row.getString(1),
                        row.getLong(2),
                        row.getLong(3),
                        row.getLong(4),
                        row.getLong(5),
                        row.getBoolean(6)))) {
            String owner = standing.owner();
            backlog.report(owner, standing.unsequenced() + standing.unsent());
            signals.advanced(owner, standing.head());
            if (standing.unsequenced() > 0) {
                sequencing.ask(owner);
            }
            if (standing.unsent() > 0 || standing.behind() || !routes.isCurrent(owner, standing.version())) {
                dispatching.ask(owner);
            }
        }
        return WATCH;
    }
}
