package org.belfry.acceptance.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.ActiveMQServers;
import org.apache.activemq.artemis.core.server.JournalType;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Launched;
import org.belfry.acceptance.harness.Owner;
import org.belfry.acceptance.harness.Ports;
import org.belfry.acceptance.harness.Receiver;
import org.belfry.acceptance.harness.Reply;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What takes settings of its own: hasty monitors, short retention, and a broker that can be taken away. */
@Tag("launcher")
@Tag("slow")
class TunedServerTest {
    private static final String ORDERS = "@extensionName = 'Order'";
    private static ActiveMQServer broker;
    private static Launched server;

    @BeforeAll
    static void start() throws Exception {
        String url = "tcp://127.0.0.1:" + Ports.free();
        ConfigurationImpl configuration = new ConfigurationImpl();
        configuration.setBrokerInstance(Checkout.scratch("tuned-broker").toFile());
        configuration
                .addAcceptorConfiguration("tcp", url)
                .setSecurityEnabled(false)
                .setJournalType(JournalType.NIO)
                .setMaxDiskUsage(-1);
        broker = ActiveMQServers.newActiveMQServer(configuration);
        broker.start();
        server = Launched.start(
                "tuned",
                Map.ofEntries(
                        Map.entry("belfry.broker.url", url),
                        Map.entry("belfry.broker.password", "unchecked"),
                        Map.entry("belfry.monitor.ping-interval", "PT0.2S"),
                        Map.entry("belfry.monitor.check-interval", "PT0.2S"),
                        Map.entry("belfry.monitor.subscriber.warn-after", "PT1S"),
                        Map.entry("belfry.monitor.subscriber.fail-after", "PT2S"),
                        Map.entry("belfry.monitor.subscriber.impact", "fail"),
                        Map.entry("belfry.jobs.deny", "export, backfill"),
                        Map.entry("belfry.jobs.export.enabled", "true"),
                        Map.entry("belfry.jobs.lease", "PT4S"),
                        Map.entry("belfry.jobs.retry-delay", "PT0.1S"),
                        Map.entry("belfry.retention.schedule", "* * * * * *"),
                        Map.entry("belfry.retention.events", "P30D"),
                        Map.entry("belfry.retention.journal", "PT0.001S"),
                        Map.entry("belfry.retention.deliveries", "PT0.001S")));
        assertThat(server.admin().get("events").items())
                .as("events after an ordinary start")
                .isEmpty();
    }

    @AfterAll
    static void stop() throws Exception {
        if (server != null) {
            server.close();
        }
        broker.stop();
    }

    @Test
    void aPortFailsWithoutItsConsumerAndRecoversByPingsThatTheConsumerNeverSees() {
        Api admin = server.admin();
        Owner bystander = server.newOwner();
        admin.put("subscriptions/watched", Map.of("selector", "false()", "target", Map.of("type", "listener-port")))
                .ok();
        eventually(() -> assertThat(
                        server.anonymous().get("/health/ready").expect(503).body())
                .doesNotContain("watched", "default"));
        assertThat(admin.get("status").text("/health")).isEqualTo("fail");
        assertThat(admin.get("status").text("/subscriptions/0/backlog")).isEqualTo("0");
        assertThat(bystander.get("status").text("/health")).isEqualTo("ok");
        assertThat(announced("subscriber")).endsWith("fail").doesNotHaveDuplicates();

        server.deploy(ShrinkWrap.create(WebArchive.class, "watched.war").addClasses(Watched.class, JmxServlet.class));
        eventually(() -> {
            server.anonymous().get("/health/ready").expect(200);
            assertThat(announced("subscriber")).endsWith("ok");
            assertThat(admin.get("/watched/jmx?Health").body()).isEqualTo("ok");
            assertThat(admin.get("/watched/jmx?Subscribers").body()).contains("key=default/watched, value=ok");
        });
        assertThat(server.log()).doesNotContain(Watched.SAW);
        server.undeploy("watched.war");
        admin.delete("subscriptions/watched").ok();
        eventually(() -> server.anonymous().get("/health/ready").expect(200));
    }

    @Test
    void whileTheBrokerIsAwayTheNodeWarnsStaysReadySendsWebhooksAndKeepsItsJobs() throws Exception {
        Owner owner = server.newOwner();
        broker.stop();
        String job;
        try (Receiver receiver = new Receiver()) {
            eventually(() -> assertThat(announced("connection")).containsExactly("fail"));
            eventually(() -> assertThat(announced("publisher")).containsExactly("fail"));
            Map<String, String> webhook = Map.of("type", "webhook", "url", receiver.url("/orders"));
            owner.put("subscriptions/hook", Map.of("selector", ORDERS, "target", webhook))
                    .ok();
            String id = owner.publish(Map.of("extensionName", "Order"));
            assertThat(receiver.await(1).get(0).body()).contains(id);
            job = owner.post("jobs", Map.of("type", "export")).expect(202).text("/id");
            Reply status = owner.get("status").ok();
            assertThat(status.text("/health")).isEqualTo("warn");
            assertThat(status.json().path("monitors").findValuesAsText("status"))
                    .startsWith("fail", "fail");
            assertThat(status.json().path("backlog").asInt()).isPositive();
            server.anonymous().get("/health/ready").expect(200);
        } finally {
            broker.start();
        }
        eventually(() -> assertThat(announced("connection")).containsExactly("fail", "ok"));
        eventually(() -> assertThat(announced("publisher")).containsExactly("fail", "ok"));
        assertThat(JobsTest.ended(owner, job).path("state").asText()).isEqualTo("finished");
    }

    @Test
    void retentionDropsWhatIsOldButNothingUndelivered() {
        Owner owner = server.newOwner();
        try (Receiver receiver = new Receiver()) {
            Map<String, String> target = Map.of("type", "webhook", "url", receiver.url("/"));
            owner.put("subscriptions/paused", Map.of("selector", ORDERS, "enabled", false, "target", target))
                    .ok();
            String cursor = owner.get("groups/all/notifications").text("/next");
            String old = owner.publish(Map.of("extensionName", "Order", "creationTime", "2020-01-01T00:00:00Z"));
            String recent = owner.publish(Map.of("msg", "recent"));

            eventually(() -> owner.get("events/" + old).problem(404));
            eventually(() ->
                    assertThat(owner.get("groups/all/notifications").items()).isEmpty());
            owner.get("groups/all/notifications?after={}", cursor).problem(410);
            owner.get("events/" + recent).ok();

            owner.put("subscriptions/paused", Map.of("selector", ORDERS, "target", target))
                    .ok();
            assertThat(receiver.await(2))
                    .extracting(request -> request.json().path("type").asText())
                    .containsExactly("CREATE", "REMOVE");
            eventually(() -> assertThat(
                            owner.get("subscriptions/paused/deliveries").items())
                    .isEmpty());
        }
    }

    @Test
    void aJobThatADeadNodeHeldIsRunAgainAndADeniedOneNever() {
        Owner owner = server.newOwner();
        owner.put("subscriptions/idle", Map.of("enabled", false, "target", Map.of("type", "listener-port")))
                .ok();
        String denied = owner.post("jobs", Map.of("type", "backfill", "parameters", Map.of("subscription", "idle")))
                .text("/id");
        server.sql("""
                insert into belfry_job (id, owner, type, parameters, fingerprint, requested_by, superadmin, state, attempts,
                                 run, due_at, created_at)
                values ('orphan', ?, 'export', '{}', '', 'test', false, 'RUNNING', 1, 1, now(), now())""", owner.key());
        JsonNode orphan = JobsTest.ended(owner, "orphan");
        assertThat(List.of(
                        orphan.path("state").asText(), orphan.path("attempts").asText()))
                .containsExactly("finished", "2");
        assertThat(owner.get("jobs/" + denied).text("/state")).isEqualTo("created");
    }

    private static List<String> announced(String monitor) {
        return server.admin()
                .get(
                        "events?selector={}",
                        "@extensionName = 'belfry.monitor.changed' and data/monitor = '" + monitor + "'")
                .each("/data/status");
    }
}
