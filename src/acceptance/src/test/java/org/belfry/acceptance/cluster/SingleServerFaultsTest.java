package org.belfry.acceptance.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.sql.Connection;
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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The faults of one server with its embedded database and broker, all on one disk. */
@Tag("faults")
@Tag("launcher")
@EnabledIfSystemProperty(named = "acceptance.long", matches = "true")
class SingleServerFaultsTest {
    private static final int ROUNDS = Integer.getInteger("acceptance.rounds", 4);

    @Test
    void nothingIsLostOrInventedOrLeftInDoubt() {
        try (Disk disk = Disk.small("single");
                Postgres own = new Postgres(
                        Disk.ordinary("single-application"), Certificate.makeIn(Checkout.scratch("single-keys")));
                Launched server = new Launched(
                        disk,
                        Map.of(
                                "belfry.server.commands",
                                TestApplication.prepareDatabase(own, own.port()).toString()))) {
            TestApplication application =
                    new TestApplication(List.of(server.launch().awaitReady()));
            FaultInjector injector = new FaultInjector();
            injector.add("kill every process", server::kill);
            injector.add("kill the database", server::killDatabase);
            injector.add("fill the disk", () -> {
                disk.fill();
                FaultInjector.last(8000);
            });
            try (Workload workload = new Workload(
                    List.of(server.admin()),
                    application,
                    List.of(WritePath.values()),
                    () -> own.column("application", "select entry from booking"),
                    FaultInjector.SEED)) {
                injector.strike("One server", workload, ROUNDS, () -> repair(disk, server));
                eventually(() -> assertNothingInDoubt(server, own));
                workload.verify(); // Again, in case a transaction was settled only now.
            }
        }
    }

    private static void repair(Disk disk, Launched server) {
        disk.free();
        server.revive();
    }

    private static void assertNothingInDoubt(Launched server, Postgres own) throws Exception {
        String prepared = "select gid from pg_prepared_xacts";
        assertThat(own.column("postgres", prepared)).isEmpty();
        try (Connection embedded = server.database()) {
            assertThat(embedded.createStatement().executeQuery(prepared).next()).isFalse();
        }
    }
}
