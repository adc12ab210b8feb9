package org.belfry.acceptance.operating;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.await;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Certificate;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Disk;
import org.belfry.acceptance.harness.Launched;
import org.belfry.acceptance.harness.Owner;
import org.belfry.acceptance.harness.Postgres;
import org.belfry.acceptance.harness.Receiver;
import org.belfry.acceptance.harness.Reply;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What probes and publishers see while an external database is paused, read-only or locked. */
@Tag("slow")
@Tag("launcher")
class DatabaseOutageTest {
    private static final Duration RECOVERY = Duration.ofSeconds(30);
    private static final int MORE_THAN_THREADS = 260;
    private static Postgres database;
    private static Launched server;

    private final Owner owner = server.newOwner();

    @BeforeAll
    static void start() {
        database = new Postgres(Disk.ordinary("outage-database"), Certificate.makeIn(Checkout.scratch("outage-tls")));
        server = Launched.start(
                "outage",
                Map.of(
                        "belfry.db.url",
                        database.url("belfry", database.port()),
                        "belfry.db.password",
                        Postgres.PASSWORD,
                        "belfry.monitor.check-interval",
                        "PT0.5S",
                        "belfry.monitor.relay.warn-after",
                        "PT3S"));
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
        }
        database.close();
    }

    @Test
    void probesAnswerDuringAPauseAndDeliveryGoesOnAfterIt() {
        try (Receiver receiver = new Receiver()) {
            Map<String, String> target = Map.of("type", "webhook", "url", receiver.url("/"));
            owner.put("subscriptions/hook", Map.of("selector", "@msg = 'after'", "target", target))
                    .ok();
            String postmaster = database.column(
                            "postgres", "select split_part(pg_read_file('postmaster.pid'), chr(10), 1)")
                    .get(0);
            signal("STOP", postmaster);
            List<CompletableFuture<Reply>> crowd = Stream.generate(() -> CompletableFuture.supplyAsync(
                            () -> owner.post("events", Map.of("msg", "during")), task -> new Thread(task).start()))
                    .limit(MORE_THAN_THREADS)
                    .toList();
            try {
                assertThat(withinFiveSeconds(this::readiness).status()).isEqualTo(503);
                await().atMost(RECOVERY).until(() -> {
                    assertThat(withinFiveSeconds(() -> owner.get("status")).status())
                            .isEqualTo(503);
                    assertThat(withinFiveSeconds(this::readiness).expect(503).body())
                            .isNotEmpty();
                    return server.log().contains("The database is silent");
                });
                assertThat(readiness().body()).doesNotContain("\"health\":\"ok\"");
                owner.post("events", Map.of("msg", "during")).problem(503);
            } finally {
                signal("CONT", postmaster);
            }
            awaitRecovery();
            assertThat(crowd)
                    .allSatisfy(reply -> assertThat(reply.join().status()).isIn(201, 503));
            assertThat(receiver.await(1)).hasSize(1);
        }
    }

    @Test
    void aReadOnlyDatabaseRefusesPublishersAndIsNotReady() {
        configure("set default_transaction_read_only = on");
        try {
            await().untilAsserted(() -> readiness().expect(503));
            owner.post("events", Map.of("msg", "one")).problem(503);
            owner.post("events", List.of(Map.of("globalInstanceId", "two"))).problem(503);
            owner.put("groups/some", Map.of("selector", "true()")).problem(503);
            owner.get("events").ok();
            await().untilAsserted(() ->
                    assertThat(owner.get("status").ok().text("/health")).isNotEqualTo("ok"));
        } finally {
            configure("reset default_transaction_read_only");
        }
        awaitRecovery();
    }

    @Test
    void aStalledOwnerIsNotHealthyAndOthersAre() throws Exception {
        Owner other = server.newOwner();
        AutoCloseable lock =
                server.lock("select from belfry_relay_cursor where owner = '" + owner.key() + "' for update");
        try (lock) {
            owner.publish(Map.of("msg", "stuck"));
            await().untilAsserted(() -> assertThat(owner.get("/metrics").body())
                    .contains("belfry_monitor_status{monitor=\"relay\",owner=\"" + owner.key() + "\"} 1"));
            assertThat(owner.get("status").text("/health")).isEqualTo("warn");
            assertThat(other.get("status").text("/health")).isEqualTo("ok");
            assertThat(readiness().expect(200).body()).contains("\"relay\":\"warn\"");
        }
        awaitRecovery();
    }

    private void awaitRecovery() {
        await().atMost(RECOVERY).untilAsserted(() -> {
            readiness().expect(200);
            assertThat(owner.get("status").ok().text("/health")).isEqualTo("ok");
            owner.publish(Map.of("msg", "after"));
        });
    }

    private Reply readiness() {
        return server.anonymous().get("/health/ready");
    }

    private static Reply withinFiveSeconds(Supplier<Reply> request) {
        long started = System.nanoTime();
        Reply reply = request.get();
        assertThat(Duration.ofNanos(System.nanoTime() - started)).isLessThan(Duration.ofSeconds(5));
        return reply;
    }

    private static void configure(String change) {
        database.column("postgres", "alter system " + change);
        database.column("postgres", "select pg_reload_conf()");
    }

    /** The postmaster comes first, so that it starts no child that the signal would miss. */
    private static void signal(String name, String postmaster) {
        ProcessHandle parent = ProcessHandle.of(Long.parseLong(postmaster)).orElseThrow();
        Stream.<Supplier<Stream<ProcessHandle>>>of(() -> Stream.of(parent), parent::children)
                .flatMap(Supplier::get)
                .forEach(process ->
                        Child.run(Child.command("sh", "-c", "kill -" + name + " " + process.pid() + "; true")));
    }
}
