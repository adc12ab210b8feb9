package org.belfry.acceptance.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;
import static org.belfry.acceptance.upgrade.StoredData.DISPATCHED;
import static org.belfry.acceptance.upgrade.StoredData.IN_FLIGHT;

import com.fasterxml.jackson.databind.JsonNode;
import com.standardwebhooks.Webhook;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import java.io.File;
import java.io.IOException;
import java.net.http.HttpHeaders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.Receiver;
import org.belfry.acceptance.harness.Unchecked;
import org.belfry.acceptance.harness.Waiting;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;

/** Release 1.0.0 is killed in the middle of its work, and this version starts on its data directory. */
@Tag("launcher")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class UpgradeTest {
    private static final List<String> ALL =
            Stream.concat(DISPATCHED.stream(), IN_FLIGHT.stream()).toList();

    Release release;
    UpgradedServer server;

    private final Receiver receiver = new Receiver();
    private StoredData stored;
    private Api admin;
    private int oldLogLength;

    @BeforeAll
    void storeAndUpgrade() throws Exception {
        release = Release.build();
        server = new UpgradedServer(Checkout.scratch(getClass().getSimpleName()));
        server.serve(release.launcher());
        stored = new StoredData(release, server, receiver);
        stored.leaveTransactionsInDoubt();
        stored.killWithChangesInFlight();

        whileStopped();

        oldLogLength = server.log().length();
        receiver.answer(204);
        server.serve(Checkout.LAUNCHER);
        admin = server.admin();
    }

    /** What the operator does between the two versions. */
    void whileStopped() throws Exception {}

    @AfterAll
    void stop() {
        receiver.close();
        if (server != null) {
            server.close();
        }
    }

    /** First, since the other tests retry the dead letters. */
    @Test
    @Order(1)
    void eventsRulesTokensAndDeadLettersAreAsTheSnapshotHasThem() {
        for (Path belfry : List.of(Checkout.LAUNCHER, release.launcher())) {
            assertThat(server.run(belfry, "verify", StoredData.SNAPSHOT, "--ignore-added", "--exclude", "jobs"))
                    .contains("No differences");
        }
        assertThat(admin.get("events/disk").ok().body()).contains("12345678901234567890", "0.990", "a\\u0000b");
    }

    /** Last, to cover all that the others did. A statement that runs before the migration shows here too. */
    @Test
    @Order(Integer.MAX_VALUE)
    void theNewVersionLoggedNoSqlError() {
        assertThat(server.log().substring(oldLogLength).lines().filter(line -> line.contains("PSQLException: ERROR")))
                .isEmpty();
    }

    @Test
    void theCommittedListsOfTheApiAndNamesAreThoseOfTheRelease() throws IOException {
        assertThat(ReleasedApiTest.released("java-api.txt"))
                .containsExactlyElementsOf(JavaApi.of(release.apiJar(), release.clientJar()));
        assertThat(ReleasedApiTest.released("names.txt")).containsExactlyElementsOf(ReleasedNames.in(release.root()));
    }

    @Test
    void queriesFindEventsByTheirStoredIndexTerms() {
        assertThat(admin.get("events?selector={}", "data/mount = '/var' and sourceComponentId/@location = 'server1'")
                        .each("/globalInstanceId"))
                .containsExactly("disk");
    }

    @Test
    void definitionsAndTheFilterStillApply() {
        assertThat(admin.post("events", Map.of("extensionName", "Alarm", "severity", 10))
                        .problem(400))
                .contains("severity");
        assertThat(admin.post("events", Map.of("extensionName", "Noise")).ok().text("/warnings/0"))
                .contains("dropped");
    }

    @Test
    void tokensKeepTheirOwnerAndStayRevoked() {
        admin.withToken(stored.ownerToken).get("events/of-acme").ok();
        admin.withToken(stored.ownerToken).get("events/disk").expect(404);
        admin.withToken(stored.revokedToken).get("events").expect(401);
    }

    @Test
    void aFeedGoesOnFromItsCursorOrANotificationId() {
        String second = stored.feed.get(1).path("id").asText();

        for (String after : List.of(stored.feedCursor, second)) {
            eventually(() -> assertThat(changes(admin.get("groups/alarms/notifications?after={}", after)
                            .items()))
                    .isEqualTo(ALL.subList(2, ALL.size())));
        }
    }

    @Test
    void aFeedGivesTheOldNotificationsWithTheirOldIds() {
        List<JsonNode> feed = admin.all("groups/alarms/notifications");

        assertThat(changes(stored.feed)).isEqualTo(DISPATCHED);
        for (int i = 0; i < DISPATCHED.size(); i++) {
            assertThat(feed.get(i).properties()).containsAll(stored.feed.get(i).properties());
        }
    }

    @Test
    void pagingGoesOnFromItsCursor() {
        assertThat(admin.get("events?group=alarms&after={}", stored.pageCursor).each("/globalInstanceId"))
                .containsExactly("psu", "in-broker", "in-outbox");
    }

    @Test
    void aWebhookGetsWhatWasInFlightAndAReplayHasTheOldIds() {
        assertThat(changes(awaitSigned("/working", DISPATCHED.size(), 2)))
                .containsExactlyInAnyOrderElementsOf(IN_FLIGHT);

        admin.post("subscriptions/working/replay", Map.of("from", "2020-01-01T00:00:00Z"))
                .ok();

        assertThat(Json.each(awaitSigned("/working", ALL.size(), ALL.size()), "/id"))
                .containsAll(stored.webhookIds);
    }

    @Test
    void waitingDeliveriesKeepTheirScheduleAndOrder() {
        int attempts = 5; // The first of each of three events failed, and the two in flight have no one to wait for.
        eventually(() -> assertThat(StoredData.requests(receiver, "/waiting")).hasSize(attempts));

        admin.post("subscriptions/waiting/retry").ok();

        assertThat(changes(awaitSigned("/waiting", attempts, DISPATCHED.size())))
                .containsExactlyInAnyOrderElementsOf(DISPATCHED)
                .containsSubsequence("CREATE disk", "UPDATE disk")
                .containsSubsequence("CREATE fan", "REMOVE fan");
    }

    @Test
    void deadDeliveriesCanBeRetried() {
        awaitSigned("/dead", DISPATCHED.size(), IN_FLIGHT.size());

        admin.post("subscriptions/dead/retry").ok();

        assertThat(changes(awaitSigned("/dead", ALL.size(), DISPATCHED.size())))
                .containsExactlyInAnyOrderElementsOf(DISPATCHED);
    }

    @Test
    void aBatchedPortHandsOutItsBacklogInOrder() {
        assertThat(changes(take("batched", ALL.size()))).isEqualTo(ALL);
    }

    @Test
    void aPortsDeadLetterCanBeRetried() {
        admin.post("subscriptions/rejected/retry").ok();

        assertThat(changes(take("rejected", 1))).containsExactly("CREATE psu");
    }

    @Test
    void anMdbCompiledAgainstTheReleaseConsumesItsBacklog() {
        server.deploy(release.compile(server.file("recorder.jar"), source(AlarmRecorder.class)));

        eventually(() -> assertThat(messagesOf("Receipt")).containsExactlyInAnyOrderElementsOf(ALL));
    }

    @Test
    void aClientCompiledAgainstTheReleaseRunsOnItsJarsAndOnTheNewOnes() {
        Path program = release.compile(server.file("program.jar"), source(RemoteProgram.class));
        Path java = Path.of(System.getProperty("java.home"), "bin/java");

        Map.of("old", release.home(), "new", Checkout.HOME).forEach((jars, home) -> {
            String classPath = program + File.pathSeparator + home.resolve("lib/cli/*");
            String output = Child.run(Child.command(
                    java,
                    "-Xmx128m",
                    "-XX:TieredStopAtLevel=1",
                    "-cp",
                    classPath,
                    RemoteProgram.class.getName(),
                    server.url(),
                    admin.token(),
                    stored.feedCursor,
                    jars));
            assertThat(output.lines())
                    .containsSubsequence("followed disk", "followed fan", "followed psu", "found " + jars);
        });
    }

    @Test
    void transactionsLeftInDoubtAreSettled() {
        assertThat(server.sql("select gid from pg_prepared_xacts")).isEmpty();
        assertThat(server.sql("select name from shop_order")).containsExactly("decided");
        eventually(() -> assertThat(messagesOf("Order")).containsExactlyInAnyOrder("decided", "decided by JMS"));
    }

    @Test
    void metricsKeepTheirNames() {
        assertThat(metricTypes(stored.metrics)).isNotEmpty();
        eventually(() ->
                assertThat(metricTypes(admin.get("/metrics").ok().body())).containsAll(metricTypes(stored.metrics)));
    }

    private static List<String> metricTypes(String metrics) {
        return metrics.lines().filter(line -> line.startsWith("# TYPE belfry")).toList();
    }

    private List<String> messagesOf(String extensionName) {
        return admin.get("events?selector={}", "@extensionName = '" + extensionName + "'")
                .each("/msg");
    }

    /** The bodies of the requests that follow the first {@code skip}, once there are {@code count} of them. */
    private List<JsonNode> awaitSigned(String path, int skip, int count) {
        eventually(() -> assertThat(StoredData.requests(receiver, path)).hasSize(skip + count));
        List<Receiver.Request> requests = StoredData.requests(receiver, path).subList(skip, skip + count);
        for (Receiver.Request request : requests) {
            assertThat(request.header("Authorization")).isEqualTo("Bearer " + StoredData.BEARER);
            Unchecked.run(() -> new Webhook(StoredData.SECRET)
                    .verify(request.body(), HttpHeaders.of(request.headers(), (name, value) -> true)));
        }
        return requests.stream().map(Receiver.Request::json).toList();
    }

    private List<JsonNode> take(String port, int count) {
        List<JsonNode> taken = new ArrayList<>();
        try (JMSContext jms = server.jms()) {
            JMSConsumer consumer = jms.createConsumer(jms.createQueue("belfry.default.port." + port));
            while (taken.size() < count) {
                String body = consumer.receiveBody(String.class, Waiting.USUAL.toMillis());
                assertThat(body).as("A message after %s", changes(taken)).isNotNull();
                JsonNode message = Json.parse(body);
                taken.addAll(message.isArray() ? message.valueStream().toList() : List.of(message));
            }
        }
        return taken;
    }

    private static List<String> changes(List<JsonNode> notifications) {
        return notifications.stream()
                .map(item -> item.path("type").asText() + " "
                        + item.path("globalInstanceId").asText())
                .toList();
    }

    private static Path source(Class<?> type) {
        return Path.of("src/test/java", type.getName().replace('.', '/') + ".java");
    }
}
