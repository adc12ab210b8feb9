package org.belfry.acceptance.cluster;

import static org.belfry.acceptance.harness.Waiting.await;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.belfry.acceptance.harness.Unchecked;
import org.belfry.acceptance.harness.Waiting;
import org.belfry.acceptance.workload.Workload;

/** Strikes a workload with rounds of faults. The seed decides their order, their moments and how long they last. */
final class FaultInjector {
    static final boolean LONG = Boolean.getBoolean("acceptance.long");
    static final long SEED = Long.getLong("acceptance.seed", 20_240_229);

    final Random random = new Random(SEED);

    private final Map<String, Runnable> faults = new TreeMap<>();

    void add(String name, Runnable fault) {
        faults.put(name, fault);
    }

    /** After each fault and its healing, changes must be acknowledged and heard again. */
    void strike(String victim, Workload workload, int rounds, Runnable repair) {
        try (FaultReport report = new FaultReport(victim, workload, rounds)) {
            for (int round = 1; round <= rounds; round++) {
                List<String> order = new ArrayList<>(faults.keySet());
                Collections.shuffle(order, random);
                for (String name : order) {
                    workload.awaitProgress(20 + random.nextInt(100));
                    if (LONG) {
                        System.out.printf("%tT round %d: %s%n", System.currentTimeMillis(), round, name);
                    }
                    faults.get(name).run();
                    last(200 + random.nextInt(1800));
                    report.add(name, resume(workload, repair));
                }
            }
            workload.awaitProgress(50);
            workload.verify();
        }
    }

    /** Ends an outage, and times the first change to get through. It keeps healing, as a fault may stop a process late. */
    private static Duration resume(Workload workload, Runnable repair) {
        Instant ended = Instant.now();
        Callable<Optional<Duration>> news = () -> {
            repair.run();
            return workload.firstNewsAfter(ended);
        };
        return await().atMost(Waiting.LONG)
                .pollInterval(Duration.ofMillis(500))
                .alias("an MDB hearing of a change made after " + ended)
                .until(news, Optional::isPresent)
                .orElseThrow();
    }

    /** Lets an outage last. */
    static void last(long millis) {
        Unchecked.run(() -> Thread.sleep(millis));
    }
}
