package org.belfry.service.routing.relay;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.belfry.service.platform.lifecycle.Worker;

/** Has one thread give each waiting owner a batch in turn. An owner that fails sits out for a while, and slows no other. */
final class RoundRobinWorker {
    private static final Logger LOG = Logger.getLogger(RoundRobinWorker.class.getName());
    private static final Duration AFTER_FAILURE = Duration.ofSeconds(1);
    private static final Duration UNTIL_WOKEN = Duration.ofHours(1);

    private final String name;
    private final Predicate<String> batch;
    private final Worker worker;
    private final Set<String> waiting = ConcurrentHashMap.newKeySet();
    private final Map<String, Long> failedAt = new HashMap<>();

    /** The batch does some of an owner's work, and says whether more is left. */
    RoundRobinWorker(String name, Duration pace, Predicate<String> batch) {
        this.name = name;
        this.batch = batch;
        this.worker = new Worker(name, pace, () -> round(System.nanoTime()));
    }

    Worker worker() {
        return worker;
    }

    void ask(String owner) {
        waiting.add(owner);
        worker.wake();
    }

    /** Returns the longest rest before the next round. */
    Duration round(long nanoTime) {
        boolean more = false;
        for (String owner : List.copyOf(waiting)) {
            Long failed = failedAt.get(owner);
            if (failed == null || nanoTime - failed >= AFTER_FAILURE.toNanos()) {
                more |= serve(owner, nanoTime);
            }
        }
        if (more) {
            return Duration.ZERO;
        }
        return failedAt.isEmpty() ? UNTIL_WOKEN : AFTER_FAILURE;
    }

    private boolean serve(String owner, long nanoTime) {
        waiting.remove(owner);
        try {
            boolean more = batch.test(owner);
            if (failedAt.remove(owner) != null && failedAt.isEmpty()) {
                LOG.info(() -> "The " + name + " works again");
            }
            if (more) {
                waiting.add(owner);
            }
            return more;
        } catch (RuntimeException | StackOverflowError e) {
            Level level = failedAt.isEmpty() ? Level.WARNING : Level.FINE;
            LOG.log(level, e, () -> "The " + name + " failed for '" + owner + "'; it retries every second");
            failedAt.put(owner, nanoTime);
            waiting.add(owner);
            return false;
        }
    }
}
