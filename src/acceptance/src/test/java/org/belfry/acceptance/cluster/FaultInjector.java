package org.belfry.acceptance.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.await;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Unchecked;
import org.belfry.acceptance.harness.Waiting;
import org.belfry.acceptance.workload.Stall;
import org.belfry.acceptance.workload.Workload;

/**
 * Runs faults against a workload, one after another. The seed decides their order, their moments, how long they last and
 * which node they hit. The long run has each slow fault once and each brief one several times, and the short run has each
 * brief one once.
 */
final class FaultInjector {
    /** It comes first, because consumers start again after it, which would hide what earlier faults did to them. */
    static final String SETBACK = "promote-lagging-standby";

    private static final boolean LONG = Boolean.getBoolean("acceptance.long");
    private static final List<String> CHOSEN = listed("acceptance.faults", "");
    private static final int ROUNDS = Integer.getInteger("acceptance.rounds", 1);

    /** Longer than every lease and time-out of a node. */
    private static final Duration STALL = Duration.ofSeconds(22);

    /** {@code start} is given a node's number. {@code stalled} is null unless the fault pauses or silences a part. */
    private record Fault(String name, boolean brief, Stall.Part stalled, ObjIntConsumer<Workload> start) {}

    private final List<Fault> faults = new ArrayList<>();
    private final String target;
    private final long seed;
    private final int briefRepeats;
    private final Random random;
    private final Runnable repair;

    /** {@code repair} ends every outage. */
    FaultInjector(String target, long seed, int briefRepeats, Runnable repair) {
        this.target = target;
        this.seed = seed;
        this.briefRepeats = briefRepeats;
        this.random = new Random(seed);
        this.repair = repair;
    }

    static Stream<Long> seeds() {
        return listed("acceptance.seed", LONG ? "1,2,3" : "1").stream().map(Long::valueOf);
    }

    /** Waits while an outage lasts. */
    static void sleep(long millis) {
        Unchecked.run(() -> Thread.sleep(millis));
    }

    /** An outage of up to two seconds. */
    void addBrief(String name, ObjIntConsumer<Workload> start) {
        faults.add(new Fault(name, true, null, start));
    }

    void addSlow(String name, ObjIntConsumer<Workload> start) {
        faults.add(new Fault(name, false, null, start));
    }

    /** A pause or a silence, which must not hold up the rest for long. */
    void addStall(String name, Stall.Part part, ObjIntConsumer<Workload> start) {
        faults.add(new Fault(name, false, part, start));
    }

    void addConsumerFaults() {
        addBrief("disconnect-consumer", (workload, node) -> workload.disconnectClient(4));
        addBrief("refuse-messages", (workload, node) -> {
            workload.setRefusing(true);
            workload.awaitProgress(50);
        });
    }

    /** Fails on a misspelt name, which would otherwise pass by running nothing. */
    void assertChosenExist(String ofOtherTarget) {
        assertThat(CHOSEN)
                .as("acceptance.faults")
                .isSubsetOf(Stream.concat(faults.stream().map(Fault::name), Stream.of(ofOtherTarget))
                        .toList());
    }

    void assumeAnyIsChosen() {
        assumeFalse(round().isEmpty(), () -> target + " has none of the faults " + CHOSEN);
    }

    /** Runs the faults, and then the checks. {@code awaitSettled} returns when no transaction is in doubt. */
    void run(Workload workload, int nodes, Runnable awaitSettled) {
        Instant started = Instant.now();
        int done = 0;
        try {
            for (int i = 0; i < ROUNDS; i++) {
                List<Fault> round = round();
                Collections.shuffle(round, random);
                round.sort(Comparator.comparing(fault -> !fault.name().equals(SETBACK)));
                for (Fault fault : round) {
                    workload.awaitProgress(10 + random.nextInt(60));
                    inject(fault, workload, random.nextInt(nodes));
                    done++;
                }
            }
            workload.awaitProgress(50);
            workload.verify(awaitSettled);
        } finally {
            workload.setRefusing(false);
            repair.run();
            FaultReport.addRun(target, seed, done, Duration.between(started, Instant.now()), workload.figures());
        }
    }

    private List<Fault> round() {
        List<Fault> round = new ArrayList<>();
        faults.forEach(fault -> round.addAll(Collections.nCopies(times(fault), fault)));
        return round;
    }

    private int times(Fault fault) {
        if (!CHOSEN.isEmpty()) {
            return Collections.frequency(CHOSEN, fault.name());
        }
        if (fault.brief()) {
            return LONG ? briefRepeats : 1;
        }
        return LONG ? 1 : 0;
    }

    private void inject(Fault fault, Workload workload, int node) {
        Stall stall = fault.stalled() == null ? null : workload.beginStall(fault.name(), fault.stalled(), node);
        System.out.printf("%tT %s, seed %d: %s%n", System.currentTimeMillis(), target, seed, fault.name());
        fault.start().accept(workload, node);
        if (stall != null) {
            sleep(STALL.toMillis());
            stall.awaitRest();
        } else if (fault.brief()) {
            sleep(200 + random.nextInt(1300));
        }
        Instant ended = Instant.now();
        workload.setRefusing(false);
        Duration resumption = resume(workload, ended);
        Stall.Wait longest = stall == null ? null : stall.finish(ended);
        if (longest != null) {
            System.out.printf(
                    "         %s waited longest: %d ms%n",
                    longest.what(), longest.length().toMillis());
        }
        FaultReport.addFault(target, fault.name(), resumption, longest == null ? null : longest.length());
        workload.recover();
    }

    /** Ends an outage, and times the first change to get through. It keeps repairing, as a fault may stop a process late. */
    private Duration resume(Workload workload, Instant ended) {
        Callable<Optional<Duration>> resumed = () -> {
            repair.run();
            return workload.timeToFirstDeliveryAfter(ended);
        };
        return await().atMost(Waiting.LONG)
                .pollInterval(Duration.ofMillis(300))
                .alias("an MDB hearing of a change made after " + ended)
                .until(resumed, Optional::isPresent)
                .orElseThrow();
    }

    private static List<String> listed(String property, String otherwise) {
        return Stream.of(System.getProperty(property, otherwise).split(","))
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
