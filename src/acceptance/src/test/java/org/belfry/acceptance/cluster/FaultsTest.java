package org.belfry.acceptance.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import org.belfry.acceptance.application.WritePath;
import org.belfry.acceptance.workload.Workload;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("faults")
class FaultsTest extends OnCluster {
    private static final int ROUNDS = Integer.getInteger("acceptance.rounds", FaultInjector.LONG ? 8 : 1);

    @Test
    void nothingIsLostOrInventedOrLeftInDoubt() {
        FaultInjector injector = new FaultInjector();
        injector.add(
                "kill a node",
                () -> cluster.nodes.get(injector.random.nextInt(2)).kill());
        injector.add("kill the broker", cluster.broker::kill);
        injector.add("kill the database", cluster.database::kill);
        injector.add("cut off the broker", () -> cutInMidAnswer(cluster.toBroker));
        injector.add("cut off the database", () -> cutInMidAnswer(cluster.toDatabase));
        if (cluster.disk.isSmall()) {
            injector.add("fill the disk", () -> {
                cluster.disk.fill();
                FaultInjector.last(3000);
            });
        }
        try (Workload workload = cluster.startWorkload(FaultInjector.SEED, WritePath.values())) {
            injector.strike("Cluster", workload, ROUNDS, cluster::repair);
            cluster.assertNothingInDoubt();
            assertFindsAPlantedLoss(workload);
        }
    }

    /** Deletes a row behind Belfry's back. */
    private void assertFindsAPlantedLoss(Workload workload) {
        String id = workload.certainId();
        cluster.database.column("belfry", "delete from belfry_event where id = '" + id + "'");

        // A transaction that was settled only now may still have notifications on their path.
        eventually(() -> assertThat(workload.violations())
                .singleElement()
                .asString()
                .startsWith("The store has " + id + " as absent"));
    }

    private static void cutInMidAnswer(Proxy proxy) {
        proxy.deafen();
        FaultInjector.last(300);
        proxy.cut();
    }
}
