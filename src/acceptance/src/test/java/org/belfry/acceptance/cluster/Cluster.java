package org.belfry.acceptance.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.belfry.acceptance.application.WritePath;
import org.belfry.acceptance.harness.Certificate;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Disk;
import org.belfry.acceptance.harness.Launched;
import org.belfry.acceptance.harness.Postgres;
import org.belfry.acceptance.workload.TestApplication;
import org.belfry.acceptance.workload.Workload;

/** The cluster that this package's tests share. Its nodes reach the databases and the brokers through proxies. */
final class Cluster {
    static final int BACKLOG = 5000;
    static final int QUEUE_SIZE = 1 << 20;
    static final int LARGE_MESSAGE_SIZE = 100 << 10;

    private static final class Shared {
        static final Cluster INSTANCE = new Cluster();
    }

    private final Certificate identity = Certificate.makeIn(Checkout.scratch("cluster-keys"));

    final Disk disk = Disk.canBeSmall() ? Disk.small("cluster-disk") : Disk.ordinary("cluster-disk");
    final ArtemisPair broker = new ArtemisPair(disk, identity);
    final PostgresPair database = new PostgresPair(disk, identity);
    final Proxy toBroker = new Proxy();
    final Proxy toDatabase = new Proxy();
    final List<Launched> nodes;
    final TestApplication application;

    private Cluster() {
        nodes = List.of(node(0), node(1));
        nodes.forEach(Launched::launch); // Together, so that both find an empty database.
        broker.start();
        nodes.forEach(Launched::awaitReady);
        application = new TestApplication(nodes);
    }

    private Launched node(int number) {
        int toPrimary = toDatabase.route(number, () -> database.primary().port());
        Map<String, String> settings = Map.ofEntries(
                Map.entry("belfry.db.url", database.url(toDatabase, number)),
                Map.entry("belfry.db.password", Postgres.PASSWORD),
                Map.entry("belfry.broker.url", broker.url(toBroker, number)),
                Map.entry("belfry.broker.password", ArtemisPair.PASSWORD),
                Map.entry("belfry.admin.token", "belfry_" + "c1".repeat(32)),
                Map.entry("belfry.secret.key", Base64.getEncoder().encodeToString(new byte[32])),
                Map.entry(
                        "belfry.server.commands",
                        TestApplication.prepareDatabase(database.primary(), toPrimary)
                                .toString()),
                Map.entry("belfry.jobs.lease", "PT15S"), // So that a pause outlasts it.
                Map.entry("belfry.limit.backlog", String.valueOf(BACKLOG)),
                Map.entry("belfry.broker.queue-size", String.valueOf(QUEUE_SIZE)),
                Map.entry("belfry.broker.large-message-size", String.valueOf(LARGE_MESSAGE_SIZE)));
        return new Launched("node-" + (number + 1), settings);
    }

    static Cluster shared() {
        return Shared.INSTANCE;
    }

    /** Puts load on the nodes. The results are read at the first. */
    Workload startWorkload(List<Launched> at, long seed, WritePath... paths) {
        return new Workload(
                at,
                application,
                List.of(paths),
                () -> database.column("application", "select entry from booking"),
                seed);
    }

    /** Ends every outage. It promotes a standby or starts what is down, as a service manager would, and does nothing else. */
    void repair() {
        disk.free();
        toDatabase.repair();
        toBroker.repair();
        database.primary().process().resume();
        broker.process().resume();
        nodes.forEach(node -> node.launcher().resume());
        database.start();
        broker.start();
        nodes.forEach(Launched::revive);
    }

    void assertNothingInDoubt() {
        eventually(() -> {
            assertThat(database.column("postgres", "select database || ' ' || gid from pg_prepared_xacts"))
                    .isEmpty();
            assertThat((Object[]) broker.ask("listPreparedTransactions")).isEmpty();
        });
    }
}
