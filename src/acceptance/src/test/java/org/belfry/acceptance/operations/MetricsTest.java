package org.belfry.acceptance.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Owner;
import org.belfry.acceptance.harness.Port;
import org.belfry.acceptance.harness.Receiver;
import org.belfry.acceptance.harness.Scrape;
import org.belfry.acceptance.harness.Waiting;
import org.junit.jupiter.api.Test;

class MetricsTest extends OnSharedServer {
    private static final String ORDERS = "@extensionName = 'Order'";
    private static final String LATENCY = "belfry_delivery_latency_seconds";
    private static final String REQUESTS = "belfry_http_requests_total";

    @Test
    void aWebhooksAttemptsAreCountedByOutcomeUntilItIsDeleted() {
        try (Receiver receiver = new Receiver()) {
            receiver.answer(request -> Receiver.Answer.of(request.body().contains("refuse") ? 500 : 204));
            Map<String, Object> hook =
                    Map.of("type", "webhook", "url", receiver.url("/"), "retries", List.of("PT0.1S"));
            owner.put("subscriptions/hook", Map.of("selector", ORDERS, "target", hook))
                    .ok();
            assertThat(Scrape.of(owner).attempts("hook")).containsExactly(0, 0, 0);

            Stream.of("take", "refuse", "take").forEach(this::order);

            eventually(() -> assertThat(Scrape.of(owner).attempts("hook")).containsExactly(2, 1, 1));
            assertTimed("webhook", 2);
            owner.delete("subscriptions/hook").ok();
            assertThat(Scrape.of(owner).lines()).noneMatch(line -> line.contains("\"hook\""));
        }
    }

    @Test
    void aClientsAttemptsCountAsTheirTransactionsEnd() {
        try (Port port = Port.open(server, owner, "port", Map.of("selector", ORDERS));
                JMSContext connection = server.jms();
                JMSContext jms = connection.createContext(JMSContext.SESSION_TRANSACTED)) {
            // The id is written before the time, and this one is as long as any and looks like that field.
            owner.publish(Map.of(
                    "extensionName",
                    "Order",
                    "globalInstanceId",
                    ",\"time\":\"2001-01-01T00:00:00Z" + "\"".repeat(227)));
            JMSConsumer consumer = jms.createConsumer(jms.createQueue("belfry." + owner.key() + ".port.port"));
            assertThat(consumer.receive(Waiting.USUAL.toMillis())).isNotNull();
            jms.rollback();
            assertThat(consumer.receive(Waiting.USUAL.toMillis())).isNotNull();
            assertThat(Scrape.of(owner).attempts("port")).containsExactly(0, 1, 0);

            jms.commit();

            eventually(() -> assertThat(Scrape.of(owner).attempts("port")).containsExactly(1, 1, 0));
            assertTimed("listener-port", 1);
            assertThat(port.depth()).isZero();

            order("never taken");
            for (int attempt = 0; attempt < 3; attempt++) {
                assertThat(consumer.receive(Waiting.USUAL.toMillis())).isNotNull();
                jms.rollback();
            }
            eventually(() -> assertThat(Scrape.of(owner).attempts("port")).containsExactly(1, 3, 1));
        }
    }

    @Test
    void topicsFeedsAndStreamsAreTimedToo() throws Exception {
        owner.group("orders", ORDERS);
        String start = owner.get("groups/orders/notifications?after=now").ok().text("/next");
        try (JMSContext jms = server.jms();
                InputStream stream = Api.HTTP
                        .send(owner.request("groups/orders/stream").build(), HttpResponse.BodyHandlers.ofInputStream())
                        .body()) {
            JMSConsumer topic = jms.createConsumer(jms.createTopic("belfry." + owner.key() + ".group.orders"));
            assertThat(stream.read()).isPositive();
            order("one");

            assertThat(topic.receive(Waiting.USUAL.toMillis())).isNotNull();
            assertThat(owner.get("groups/orders/notifications?after={}", start).items())
                    .hasSize(1);
            Stream.of("topic", "feed", "stream").forEach(type -> assertTimed(type, 1));
        }
    }

    @Test
    void requestsAreCountedByRouteWithNothingThatACallerChose() {
        owner.group("quiet", ORDERS);
        String[] missing = {"method=GET", "route=/api/v1/events/{id}", "status=404"};
        String[] polled = {"route=/api/v1/groups/{name}/notifications", "status=200"};
        String waited = "belfry_http_request_duration_seconds_sum";
        Scrape before = Scrape.of(server.admin());

        owner.get("events/chosen").problem(404);
        owner.get("chosen").problem(404);
        owner.get("/chosen").expect(404);
        owner.send("CHOSEN", "events", null);
        server.anonymous().get("events/chosen").problem(401);
        owner.get("groups/quiet/notifications?after=now&wait=1").ok();

        eventually(() -> {
            Scrape after = Scrape.of(server.admin());
            assertThat(after.sum(REQUESTS, missing)).isGreaterThan(before.sum(REQUESTS, missing));
            assertThat(after.sum(REQUESTS, "status=401")).isGreaterThan(before.sum(REQUESTS, "status=401"));
            assertThat(after.sum(REQUESTS, polled)).isGreaterThan(before.sum(REQUESTS, polled));
            assertThat(after.sum(waited, polled[0]) - before.sum(waited, polled[0]))
                    .isGreaterThan(0.9);
            assertThat(after.lines()).noneMatch(line -> line.matches("(?i)belfry_http.*chosen.*"));
        });
    }

    @Test
    void onlyASuperadminSeesTheNodeAndOtherOwners() {
        Owner other = server.newOwner();
        other.put("subscriptions/port", Map.of("selector", ORDERS, "target", Map.of("type", "listener-port")))
                .ok();

        Scrape all = Scrape.of(server.admin());

        assertThat(all.values(LATENCY + "_count", "owner=" + other.key())).containsExactly(0.0);
        assertThat(all.sum("jvm_memory_used_bytes", "area=heap")).isPositive();
        assertThat(all.sum("belfry_db_pool_wait_seconds_count")).isPositive();
        assertThat(Scrape.of(owner).lines())
                .filteredOn(line -> !line.startsWith("#") && !line.contains("owner=\"" + owner.key() + "\""))
                .allMatch(line -> line.matches("belfry_health .*|belfry_monitor_status\\{monitor=\"\\w+\"} .*"));
        other.delete("subscriptions/port").ok();
    }

    private void order(String message) {
        owner.publish(Map.of("extensionName", "Order", "msg", message));
    }

    private void assertTimed(String type, double count) {
        eventually(() -> {
            Scrape scrape = Scrape.of(owner);
            assertThat(scrape.values(LATENCY + "_count", "type=" + type))
                    .as(type)
                    .containsExactly(count);
            assertThat(scrape.sum(LATENCY + "_sum", "type=" + type)).isStrictlyBetween(0.0, 300.0);
        });
    }
}
