package org.belfry.acceptance.upgrade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.await;
import static org.belfry.acceptance.harness.Waiting.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.Receiver;
import org.belfry.acceptance.harness.Reply;
import org.belfry.acceptance.harness.Waiting;

/** Has a 1.0.0 server store something of every kind, and keeps what that server's clients would have kept. */
final class StoredData {
    static final String SECRET =
            "whsec_" + Base64.getEncoder().encodeToString("a key that release 1.0.0 encrypted".getBytes(UTF_8));
    static final String BEARER = "a-token-for-the-receiver";
    static final String SNAPSHOT = "snapshot.jsonl";

    /** The changes to the group "alarms" that 1.0.0 has passed on to every subscription. */
    static final List<String> DISPATCHED =
            List.of("CREATE disk", "CREATE fan", "UPDATE disk", "REMOVE fan", "CREATE psu");

    /** The two that a kill catches on their way: one in the broker's queue of deliveries, and one in the outbox. */
    static final List<String> IN_FLIGHT = List.of("CREATE in-broker", "CREATE in-outbox");

    final String ownerToken;
    final String revokedToken;
    final String feedCursor;
    final String pageCursor;
    final List<JsonNode> feed;
    final List<String> webhookIds;
    final String metrics;

    private final Release release;
    private final UpgradedServer server;
    private final Api admin;

    StoredData(Release release, UpgradedServer server, Receiver receiver) {
        this.release = release;
        this.server = server;
        admin = server.admin().overHttp1();
        receiver.answer(request -> Receiver.Answer.of(request.uri().getPath().equals("/working") ? 204 : 500));

        admin.put("owners/acme", Map.of("name", "Acme Ltd")).ok();
        ownerToken = issueToken("kept").text("/token");
        Reply revoked = issueToken("revoked");
        revokedToken = revoked.text("/token");
        admin.delete("tokens/{}", revoked.text("/id")).ok();
        admin.withToken(ownerToken).publish(Map.of("globalInstanceId", "of-acme", "extensionName", "Invoice"));

        saveRules(receiver);
        changeEvents();
        eventually(() -> {
            assertThat(deliveries("working", "delivered")).hasSameSizeAs(DISPATCHED);
            assertThat(deliveries("waiting", "pending")).hasSameSizeAs(DISPATCHED);
            assertThat(deliveries("dead", "dead")).hasSameSizeAs(DISPATCHED);
        });
        rejectUntilDead("rejected");

        feed = admin.all("groups/alarms/notifications");
        feedCursor = admin.get("groups/alarms/notifications?limit=2").ok().text("/next");
        pageCursor = admin.get("events?group=alarms&limit=1").ok().text("/next");
        webhookIds = requests(receiver, "/working").stream()
                .map(request -> request.header("webhook-id"))
                .toList();
        metrics = admin.get("/metrics").ok().body();
        server.run(release.launcher(), "snapshot", SNAPSHOT);
    }

    static List<Receiver.Request> requests(Receiver receiver, String path) {
        return receiver.requests().stream()
                .filter(request -> request.uri().getPath().equals(path))
                .toList();
    }

    /** Leaves two XA transactions prepared in Belfry's database, an application's own and the broker. One is decided. */
    void leaveTransactionsInDoubt() throws Exception {
        Path sources = release.root().resolve("src/acceptance/src/test/java/org/belfry/acceptance/operating");
        server.sql("create table shop_order (name text)");
        server.deploy(release.compile(
                server.file("in-doubt.jar"), sources.resolve("InDoubt.java"), sources.resolve("Shop.java")));
        server.launcher().awaitOutput("Hanging in commit");
        server.launcher().awaitOutput("Hanging in prepare");
        eventually(() ->
                assertThat(server.sql("select gid from pg_prepared_xacts")).hasSize(4));
    }

    /** Holds the changes of {@link #IN_FLIGHT} where they are, with locks, and kills every process with SIGKILL. */
    void killWithChangesInFlight() throws Exception {
        try (AutoCloseable deliveries = server.lock("lock table delivery in exclusive mode")) {
            publishAlarm("in-broker");
            await().until(() -> isTrue("""
                    select exists (select from pg_stat_activity
                                   where wait_event_type = 'Lock' and query like 'insert into delivery %')
                       and (select sent from relay_cursor where owner = 'default')
                         = (select head from journal_head where owner = 'default')"""));
            try (AutoCloseable journal = server.lock("select from journal_head where owner = 'default' for update")) {
                publishAlarm("in-outbox");
                assertThat(isTrue("select exists (select from outbox where event_id = 'in-outbox')"))
                        .isTrue();
                server.launcher().kill();
            }
        }
        Files.deleteIfExists(server.directory().resolve("deploy/in-doubt.jar"));
    }

    private Reply issueToken(String name) {
        return admin.post("tokens", Map.of("owner", "acme", "name", name, "roles", List.of("admin")))
                .ok();
    }

    private void saveRules(Receiver receiver) {
        admin.put("definitions/Alarm", """
                {"enforcement": "refuse", "fields": {"severity": {"required": true, "min": 30}}}""").ok();
        admin.put("filter", Map.of("drop", "@extensionName = 'Noise'")).ok();
        admin.put("schedules/new-year", """
                {"cron": "30 3 1 1 *", "zone": "Europe/Oslo",
                 "type": "purge", "parameters": {"selector": "@extensionName = 'Noise'"}}""").ok();
        admin.group("alarms", "@extensionName = 'Alarm'");

        subscribe("backlog", Map.of("type", "listener-port"));
        subscribe("batched", Map.of("type", "listener-port", "batch", 100));
        admin.put("subscriptions/rejected", """
                {"selector": "@globalInstanceId = 'psu'", "target": {"type": "listener-port"}}""").ok();
        subscribe("working", webhook(receiver.url("/working"), List.of("PT1S")));
        subscribe("waiting", webhook(receiver.url("/waiting"), List.of("PT1H")));
        subscribe("dead", webhook(receiver.url("/dead"), List.of()));
    }

    private void subscribe(String name, Map<String, ?> target) {
        admin.put("subscriptions/" + name, Map.of("group", "alarms", "target", target))
                .ok();
    }

    private static Map<String, ?> webhook(String url, List<String> retries) {
        Map<String, String> auth = Map.of("type", "bearer", "token", BEARER);
        return Map.of("type", "webhook", "url", url, "secret", SECRET, "auth", auth, "retries", retries);
    }

    private void changeEvents() {
        admin.publish("""
                {"globalInstanceId": "disk", "extensionName": "Alarm", "severity": 50, "msg": "Диск полон 🔔",
                 "sourceComponentId": {"application": "shop", "location": "server1"},
                 "data": {"mount": "/var", "bytes": 12345678901234567890, "share": 0.990, "raw": "a\\u0000b"}}""");
        publishAlarm("fan");
        admin.patch("events/disk", Map.of("severity", 60)).ok();
        admin.delete("events/fan").ok();
        publishAlarm("psu");
    }

    private void publishAlarm(String id) {
        admin.publish(Map.of("globalInstanceId", id, "extensionName", "Alarm", "severity", 40));
    }

    /** Makes a dead letter of the port's first message. */
    private void rejectUntilDead(String port) {
        try (JMSContext connection = server.jms();
                JMSContext jms = connection.createContext(JMSContext.SESSION_TRANSACTED)) {
            JMSConsumer consumer = jms.createConsumer(jms.createQueue("belfry.default.port." + port));
            for (int attempt = 0; attempt < 2; attempt++) {
                String body = consumer.receiveBody(String.class, Waiting.USUAL.toMillis());
                assertThat(Json.parse(body).path("globalInstanceId").asText()).isEqualTo("psu");
                jms.rollback();
            }
        }
        eventually(() -> assertThat(deliveries(port, "dead")).hasSize(1));
    }

    private List<JsonNode> deliveries(String subscription, String state) {
        return admin.get("subscriptions/{}/deliveries?state={}", subscription, state)
                .items();
    }

    private boolean isTrue(String query) {
        return server.sql(query).equals(List.of("t"));
    }
}
