package org.belfry.service.journal;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.belfry.service.database.Database;
import org.belfry.service.runtime.Phase;
import org.belfry.service.runtime.Worker;

/**
 * Clears up after changes sooner than autovacuum, which comes by once a minute. Until then each look at the outbox steps
 * over its deleted rows, each query reads the term index's unsorted entries, and in the end a publisher must sort them.
 */
@ApplicationScoped
public class Tidier {
    private static final Duration PERIOD = Duration.ofSeconds(10);
    private static final int WORTH_A_ROUND = 500;
    private static final int URGENT = 10_000;

    private final AtomicLong changes = new AtomicLong();
    private final Worker worker = new Worker("tidier", Duration.ZERO, this::tidy);

    @Resource
    ManagedThreadFactory threads;

    @Inject
    Database database;

    void start(@Observes Phase.Started started) {
        worker.start(threads);
    }

    void stop(@Observes Phase.Stopping stopping) {
        worker.stop();
    }

    void count(int more) {
        if (changes.addAndGet(more) >= URGENT) {
            worker.wake();
        }
    }

    private Duration tidy() {
        if (changes.get() >= WORTH_A_ROUND) {
            changes.set(0);
            database.update("vacuum (skip_locked) outbox");
            database.number("select gin_clean_pending_list('event_by_term')");
        }
        return PERIOD;
    }
}
