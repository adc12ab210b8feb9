package org.belfry.acceptance.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import org.belfry.acceptance.application.WritePath;
import org.belfry.acceptance.workload.Stall.Part;
import org.belfry.acceptance.workload.Workload;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The faults of two nodes with a pair of databases and a pair of brokers. */
@Tag("faults")
class FaultsTest extends OnCluster {
    private final PostgresPair database = cluster.database;
    private final ArtemisPair broker = cluster.broker;

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("org.belfry.acceptance.cluster.FaultInjector#seeds")
    void nothingIsLostOrInventedOrLeftInDoubt(long seed) {
        FaultInjector injector = new FaultInjector("Cluster", seed, 2, cluster::repair);
        addCrashes(injector);
        addStalls(injector);
        addFailOvers(injector);
        injector.addConsumerFaults();
        injector.assertChosenExist(SingleServerFaultsTest.KILL);
        injector.assumeAnyIsChosen();

        try (Workload workload = cluster.startWorkload(cluster.nodes, seed, WritePath.values())) {
            injector.run(workload, cluster.nodes.size(), cluster::assertNothingInDoubt);
            assertFindsAPlantedLoss(workload);
        }
    }

    private void addCrashes(FaultInjector injector) {
        injector.addSlow(
                "kill-node", (workload, node) -> cluster.nodes.get(node).kill());
        injector.addBrief("kill-broker", (workload, node) -> broker.process().kill());
        injector.addBrief(
                "kill-database", (workload, node) -> database.primary().kill());
        injector.addBrief("cut-broker", (workload, node) -> cutBeforeReplies(cluster.toBroker));
        injector.addBrief("cut-database", (workload, node) -> cutBeforeReplies(cluster.toDatabase));
        if (cluster.disk.isSmall()) {
            injector.addBrief("fill-disk", (workload, node) -> {
                cluster.disk.fill();
                FaultInjector.sleep(3000);
            });
        }
    }

    private void addStalls(FaultInjector injector) {
        injector.addStall(
                "pause-node",
                Part.NODE,
                (workload, node) -> cluster.nodes.get(node).launcher().pause());
        injector.addStall(
                "pause-broker",
                Part.BROKER,
                (workload, node) -> broker.process().pause());
        injector.addStall(
                "pause-database",
                Part.DATABASE,
                (workload, node) -> database.primary().process().pause());
        injector.addStall("isolate-node", Part.NODE, (workload, node) -> {
            cluster.toDatabase.silence(client -> client == node);
            cluster.toBroker.silence(client -> client == node);
        });
        injector.addStall("silence-broker", Part.CONNECTIONS, (workload, node) -> silenceOpen(cluster.toBroker));
        injector.addStall("silence-database", Part.CONNECTIONS, (workload, node) -> silenceOpen(cluster.toDatabase));
    }

    private void addFailOvers(FaultInjector injector) {
        injector.addSlow("fail-over-broker", (workload, node) -> broker.failOver());
        injector.addSlow("promote-standby", (workload, node) -> {
            database.startStandby();
            database.replicateSynchronously();
            workload.awaitProgress(40);
            database.losePrimary();
        });
        injector.addSlow(FaultInjector.SETBACK, (workload, node) -> {
            database.startStandby();
            cluster.assertNothingInDoubt(); // The outcome of an earlier fault must not be lost too.
            workload.loseCommits(database::stopReplication, database::losePrimary);
        });
    }

    /** Deletes a row behind Belfry's back. */
    private void assertFindsAPlantedLoss(Workload workload) {
        String id = workload.certainId();
        database.column("belfry", "delete from belfry_event where id = '" + id + "'");

        assertThat(workload.violations())
                .anyMatch(violation -> violation.startsWith("The store has " + id + " as absent"))
                .anyMatch(violation -> violation.startsWith("The webhook ends with " + id));
    }

    private static void cutBeforeReplies(Proxy proxy) {
        proxy.dropReplies();
        FaultInjector.sleep(300);
        proxy.cut();
    }

    private static void silenceOpen(Proxy proxy) {
        proxy.silence(anyClient -> true);
        proxy.restore();
    }
}
