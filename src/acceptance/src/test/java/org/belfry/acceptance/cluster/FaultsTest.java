package org.belfry.acceptance.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import org.belfry.acceptance.probe.Way;
import org.belfry.acceptance.trial.Trial;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("faults")
class FaultsTest extends OnCluster {
    private static final int ROUNDS = Integer.getInteger("acceptance.rounds", Storm.LONG ? 8 : 1);

    @Test
    void nothingIsLostOrInventedOrLeftInDoubt() {
        Storm storm = new Storm();
        storm.add(
                "kill a node", () -> cluster.nodes.get(storm.random.nextInt(2)).kill());
        storm.add("kill the broker", cluster.broker::kill);
        storm.add("kill the database", cluster.database::kill);
        storm.add("cut off the broker", () -> cutInMidAnswer(cluster.toBroker));
        storm.add("cut off the database", () -> cutInMidAnswer(cluster.toDatabase));
        if (cluster.disk.isSmall()) {
            storm.add("fill the disk", () -> {
                cluster.disk.fill();
                Storm.last(3000);
            });
        }
        try (Trial trial = cluster.startTrial(Storm.SEED, Way.values())) {
            storm.strike("Cluster", trial, ROUNDS, cluster::heal);
            cluster.assertNothingInDoubt();
            assertFindsAPlantedLoss(trial);
        }
    }

    /** Deletes a row behind Belfry's back. */
    private void assertFindsAPlantedLoss(Trial trial) {
        String id = trial.certainId();
        cluster.database.column("belfry", "delete from belfry_event where id = '" + id + "'");

        // A transaction that was settled only now may still have notifications on their way.
        eventually(() -> assertThat(trial.violations())
                .singleElement()
                .asString()
                .startsWith("The store has " + id + " as absent"));
    }

    private static void cutInMidAnswer(Proxy proxy) {
        proxy.deafen();
        Storm.last(300);
        proxy.cut();
    }
}
