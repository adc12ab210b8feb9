package org.belfry.acceptance.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.belfry.acceptance.application.WritePath;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Certificate;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Disk;
import org.belfry.acceptance.harness.Launched;
import org.belfry.acceptance.harness.Postgres;
import org.belfry.acceptance.workload.TestApplication;
import org.belfry.acceptance.workload.Workload;

/** The cluster that this package's tests share. Its nodes reach the database and the broker through proxies. */
final class Cluster {
    static final int BACKLOG = 5000;
    static final int QUEUE_SIZE = 1 << 20;
    static final int LARGE_MESSAGE_SIZE = 100 << 10;

    private static final class Shared {
        static final Cluster INSTANCE = new Cluster();
    }

    private final Certificate identity = Certificate.makeIn(Checkout.scratch("cluster-keys"));

    final Disk disk = Disk.canBeSmall() ? Disk.small("cluster-disk") : Disk.ordinary("cluster-disk");
    final Artemis broker = new Artemis(disk, identity);
    final Postgres database = new Postgres(disk, identity);
    final Proxy toBroker = new Proxy(broker.port());
    final Proxy toDatabase = new Proxy(database.port());
    final List<Launched> nodes;
    final TestApplication application;

    private Cluster() {
        Map<String, String> settings = Map.ofEntries(
                Map.entry("belfry.db.url", database.url("belfry", toDatabase.port())),
                Map.entry("belfry.db.password", Postgres.PASSWORD),
                Map.entry("belfry.broker.url", broker.url(toBroker.port())),
                Map.entry("belfry.broker.password", Artemis.PASSWORD),
                Map.entry("belfry.admin.token", "belfry_" + "c1".repeat(32)),
                Map.entry("belfry.secret.key", Base64.getEncoder().encodeToString(new byte[32])),
                Map.entry(
                        "belfry.server.commands",
                        TestApplication.prepareDatabase(database, toDatabase.port())
                                .toString()),
                Map.entry("belfry.limit.backlog", String.valueOf(BACKLOG)),
                Map.entry("belfry.broker.when-full", "block"),
                Map.entry("belfry.broker.queue-size", String.valueOf(QUEUE_SIZE)),
                Map.entry("belfry.broker.large-message-size", String.valueOf(LARGE_MESSAGE_SIZE)));
        nodes = List.of(new Launched("node-1", settings), new Launched("node-2", settings));
        nodes.forEach(Launched::launch); // Together, so that both find an empty database.
        broker.start();
        nodes.forEach(Launched::awaitReady);
        application = new TestApplication(nodes);
    }

    static Cluster shared() {
        return Shared.INSTANCE;
    }

    /** Puts load on both nodes. The observations is read at the second. */
    Workload startWorkload(long seed, WritePath... paths) {
        List<Api> admins = List.of(nodes.get(1).admin(), nodes.get(0).admin());
        return new Workload(
                admins,
                application,
                List.of(paths),
                () -> database.column("application", "select entry from booking"),
                seed);
    }

    /** Ends every outage. It starts the processes that are down, as a service manager would, and does nothing else. */
    void repair() {
        disk.free();
        toDatabase.restore();
        toBroker.restore();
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
