package org.belfry.service.events.filter;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.lifecycle.Phase;
import org.belfry.service.platform.lifecycle.Worker;

/**
 * Counts the events that the sink filter has dropped, over all nodes and restarts. Each node adds its share once a
 * second, because one row updated in publishers' transactions would make them take turns.
 */
@ApplicationScoped
public class DropCounter {
    private static final Logger LOG = Logger.getLogger(DropCounter.class.getName());
    private static final Duration PERIOD = Duration.ofSeconds(1);
    private static final String ADD = "insert into belfry_sink_drops values (?, ?)"
            + " on conflict (owner) do update set dropped = belfry_sink_drops.dropped + excluded.dropped";

    private final Map<String, Long> unsaved = new ConcurrentHashMap<>();
    private final Worker saver = new Worker("drop counter", PERIOD, () -> {
        save();
        return PERIOD;
    });

    @Inject
    Database database;

    @Resource
    ManagedThreadFactory threads;

    /** Exact for this node; another node's last second may be missing. */
    public synchronized long count(String owner) {
        return database.number("select coalesce(max(dropped), 0) from belfry_sink_drops where owner = ?", owner)
                + unsaved.getOrDefault(owner, 0L);
    }

    void add(String owner, long dropped) {
        unsaved.merge(owner, dropped, Long::sum);
    }

    void start(@Observes Phase.Started started) {
        saver.start(threads);
    }

    void stop(@Observes Phase.Stopping stopping) {
        saver.stop();
        try {
            save();
        } catch (RuntimeException e) {
            LOG.log(Level.WARNING, e, () -> "The count of dropped events will lack " + unsaved);
        }
    }

    private synchronized void save() {
        Map.copyOf(unsaved).forEach((owner, dropped) -> {
            database.update(ADD, owner, dropped);
            unsaved.merge(owner, -dropped, (now, saved) -> now + saved == 0 ? null : now + saved);
        });
    }
}
