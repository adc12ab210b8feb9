package org.belfry.service.routing.relay;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.lifecycle.Phase;
import org.belfry.service.platform.lifecycle.Worker;
import org.belfry.service.routing.journal.BacklogLimit;
import org.belfry.service.routing.journal.Checkpoint;
import org.belfry.service.routing.journal.Sequencer;
import org.belfry.service.routing.journal.Signals;

/**
 * The relay's threads. A commit on this node wakes the sequencer, and that wakes the dispatcher. The watcher polls for
 * what this node is not told of: other nodes' changes, and what was left by a crash.
 */
@ApplicationScoped
public class Relay {
    private static final Duration WATCH = Duration.ofMillis(500);
    private static final String PROGRESS = """
            select owner, head, head_stamp, head - sent as unsent, rules_version,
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
    Signals signals;

    @Inject
    BacklogLimit backlog;

    private final SequencerPace pace = new SequencerPace();
    private List<Runnable> stops = List.of();

    private record Progress(
            String owner, Checkpoint head, long unsent, long version, long unsequenced, boolean behind) {
        static Progress read(ResultSet row) throws SQLException {
            return new Progress(
                    row.getString("owner"),
                    new Checkpoint(row.getLong("head"), row.getLong("head_stamp")),
                    row.getLong("unsent"),
                    row.getLong("rules_version"),
                    row.getLong("unsequenced"),
                    row.getBoolean("behind"));
        }
    }

    void start(@Observes Phase.Started started) {
        RoundRobinWorker sequencing = new RoundRobinWorker("sequencer", pace::of, sequencer::advance, threads);
        RoundRobinWorker dispatching =
                new RoundRobinWorker("dispatcher", owner -> Duration.ZERO, dispatcher::dispatch, threads);
        Worker watching = new Worker("journal watcher", WATCH, () -> watch(sequencing, dispatching));
        signals.onCommit(sequencing::ask);
        signals.onAdvance((owner, head) -> dispatching.ask(owner));
        watching.start(threads);
        stops = List.of(watching::stop, sequencing::stop, dispatching::stop);
    }

    void stop(@Observes Phase.Stopping stopping) {
        stops.forEach(Runnable::run);
    }

    private Duration watch(RoundRobinWorker sequencing, RoundRobinWorker dispatching) {
        for (Progress progress : database.list(PROGRESS, Progress::read)) {
            String owner = progress.owner();
            backlog.report(owner, progress.unsequenced() + progress.unsent());
            pace.observe(owner, progress.head().position(), System.nanoTime());
            signals.advanced(owner, progress.head());
            if (progress.unsequenced() > 0) {
                sequencing.ask(owner);
            }
            if (progress.unsent() > 0 || progress.behind() || !dispatcher.hasRoutes(owner, progress.version())) {
                dispatching.ask(owner);
            }
        }
        return WATCH;
    }
}
