package org.belfry.acceptance.cluster;

import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Owner;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.parallel.ResourceLock;

/** A test on the cluster, with an owner of its own. The long run tests the single server beside these. */
@Tag("launcher")
@ResourceLock("cluster")
abstract class OnCluster {
    final Cluster cluster = Cluster.shared();
    final Owner atOne = cluster.nodes.get(0).newOwner();
    final Api atTwo = atOne.at(cluster.nodes.get(1).url());

    @AfterEach
    void repair() {
        cluster.repair();
    }
}
