package org.belfry.acceptance.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.nio.file.Path;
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
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The faults of one server with its embedded database and broker, all on one disk. */
@Tag("faults")
@Tag("launcher")
@EnabledIfSystemProperty(named = "acceptance.long", matches = "true")
class SingleServerFaultsTest {
    static final String KILL = "kill-server";

    private static Disk disk;
    private static Postgres own;
    private static Launched server;
    private static TestApplication application;

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
            own.close();
            disk.close();
        }
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("org.belfry.acceptance.cluster.FaultInjector#seeds")
    void nothingIsLostOrInventedOrLeftInDoubt(long seed) {
        FaultInjector injector = new FaultInjector("One server", seed, 3, SingleServerFaultsTest::repair);
        injector.addSlow(KILL, (workload, node) -> server.kill());
        injector.addBrief("kill-database", (workload, node) -> server.killDatabase());
        injector.addSlow("fill-disk", (workload, node) -> {
            disk.fill();
            FaultInjector.sleep(8000);
        });
        injector.addConsumerFaults();
        injector.assumeAnyIsChosen();
        startOnce();

        try (Workload workload = new Workload(
                List.of(server),
                application,
                List.of(WritePath.values()),
                () -> own.column("application", "select entry from booking"),
                seed)) {
            injector.run(workload, 1, () -> eventually(SingleServerFaultsTest::assertNothingInDoubt));
        }
    }

    private static void startOnce() {
        if (server == null) {
            disk = Disk.small("single");
            own = new Postgres(
                    Disk.ordinary("single-application"), Certificate.makeIn(Checkout.scratch("single-keys")));
            Path commands = TestApplication.prepareDatabase(own, own.port());
            server = new Launched(disk, Map.of("belfry.server.commands", commands.toString()));
            application = new TestApplication(List.of(server.launch().awaitReady()));
        }
    }

    private static void repair() {
        disk.free();
        server.revive();
    }

    private static void assertNothingInDoubt() throws Exception {
        String prepared = "select gid from pg_prepared_xacts";
        assertThat(own.column("postgres", prepared)).isEmpty();
        try (Connection embedded = server.database()) {
            assertThat(embedded.createStatement().executeQuery(prepared).next()).isFalse();
        }
    }
}
