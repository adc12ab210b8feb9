package org.belfry.service.routing.journal;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.lifecycle.Phase;
import org.belfry.service.platform.lifecycle.Worker;

/**
 * Vacuums sooner than autovacuum, which runs once a minute. Until then each look at the outbox steps
 * over its deleted rows, each query reads the term index's unsorted entries, and in the end a publisher must sort them.
 */
@ApplicationScoped
public class VacuumWorker {
    /** Short, since a long round would take a core from publishers for long enough to be felt. */
    private static final Duration PERIOD = Duration.ofSeconds(1);

    private static final int MERGE_AFTER = 500;

    /** A merge writes once for each term, however many events have it. So under heavy load more events gather first. */
    private static final int MERGE_UNDER_LOAD_AFTER = 8000;

    private static final int VACUUM_AFTER = 5000;

    private final AtomicLong changes = new AtomicLong();
    private final Map<String, Long> heads = new ConcurrentHashMap<>();
    private final Worker worker = new Worker("vacuum worker", Duration.ZERO, this::vacuum);
    private long lastSeen;
    private long merged;
    private long vacuumed;

    @Resource
    ManagedThreadFactory threads;

    @Inject
    Database database;

    @Inject
    Signals signals;

    void start(@Observes Phase.Started started) {
        signals.onAdvance(this::count);
        worker.start(threads);
    }

    void stop(@Observes Phase.Stopping stopping) {
        worker.stop();
    }

    private void count(String owner, Checkpoint head) {
        Long before = heads.put(owner, head.position());
        changes.addAndGet(before == null ? 0 : Math.max(0, head.position() - before));
    }

    private Duration vacuum() {
        long seen = changes.get();
        if (seen - vacuumed >= VACUUM_AFTER) {
            vacuumed = seen;
            database.update("vacuum (skip_locked) belfry_outbox");
        }
        boolean underLoad = seen - lastSeen >= MERGE_AFTER;
        lastSeen = seen;
        if (seen - merged >= (underLoad ? MERGE_UNDER_LOAD_AFTER : MERGE_AFTER)) {
            merged = seen;
            database.number("select gin_clean_pending_list('belfry_event_by_term')");
        }
        return PERIOD;
    }
}
