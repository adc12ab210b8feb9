package org.belfry.service.operations.setback;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import org.belfry.service.events.store.Publisher;
import org.belfry.service.jobs.engine.Jobs;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.lifecycle.Brokers;
import org.belfry.service.platform.lifecycle.Phase;
import org.belfry.service.platform.lifecycle.Worker;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.JournalHeads;
import org.belfry.service.routing.journal.Signals;

/** Runs the {@link SetbackDetector} soon after any journal's head has moved. */
@ApplicationScoped
public class SetbackWatcher {
    private static final Duration PACE = Duration.ofMillis(250);
    private static final Duration POLL = Duration.ofSeconds(5);

    @Resource
    ManagedThreadFactory threads;

    @Inject
    Database database;

    @Inject
    Journal journal;

    @Inject
    JournalHeads heads;

    @Inject
    Publisher publisher;

    @Inject
    Signals signals;

    @Inject
    Jobs jobs;

    @Inject
    Event<Setback> setbacks;

    private SetbackDetector detector;
    private Worker worker;

    @PostConstruct
    void assemble() {
        detector = new SetbackDetector(database, journal, heads, publisher, Brokers::running);
        worker = new Worker("set-back detector", PACE, () -> {
            detector.check().forEach(setbacks::fire);
            return POLL;
        });
    }

    void start(@Observes Phase.Started started) {
        signals.onAdvance((owner, head) -> {
            detector.saw(owner, head);
            worker.wake();
        });
        worker.start(threads);
    }

    /** A queued job without a message would block an equal new job, such as the backfill that consumers now need. */
    void releaseJobs(@Observes Setback setback) {
        jobs.queueAgain();
    }

    void stop(@Observes Phase.Stopping stopping) {
        worker.stop();
    }
}
