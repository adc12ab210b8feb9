package org.belfry.acceptance.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.await;
import static org.belfry.acceptance.harness.Waiting.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.jms.JMSContext;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.Launched;
import org.belfry.acceptance.harness.Ports;
import org.belfry.acceptance.harness.Programs;
import org.belfry.acceptance.harness.Receiver;
import org.belfry.acceptance.harness.Reply;
import org.belfry.acceptance.harness.Scrape;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A real Prometheus, set up from the shipped files, scrapes a server that has some traffic and some trouble. */
@Tag("slow")
class PrometheusTest {
    private static final Path FILES = Checkout.ROOT.resolve("src/deploy/monitoring");
    private static final Pattern SELECTOR = Pattern.compile("\\b(up\\b|(belfry|jvm|process)_\\w+)(\\{[^}]*})?");

    @AutoClose
    private static Receiver receiver;

    @AutoClose
    private static Launched server;

    @AutoClose
    private static Child process;

    private static Path promtool;
    private static Path directory;
    private static Api prometheus;

    @BeforeAll
    static void start() throws IOException {
        promtool = Programs.require("promtool", "prometheus");
        Path program = Programs.require("prometheus", "prometheus");
        receiver = new Receiver();
        receiver.answer(request -> Receiver.Answer.of(request.body().contains("refuse") ? 500 : 204));
        server = Launched.start("scraped", Map.of("belfry.db.pool-size", "17"));
        startPrometheus(program);

        String orders = "@extensionName = 'Order'";
        Map<String, Object> hook = Map.of("type", "webhook", "url", receiver.url("/"), "retries", List.of());
        server.admin()
                .put("subscriptions/hook", Map.of("selector", orders, "target", hook))
                .ok();
        server.admin()
                .put("subscriptions/unread", Map.of("selector", orders, "target", Map.of("type", "listener-port")))
                .ok();
        try (JMSContext jms = server.jms()) {
            jms.createProducer().send(jms.createQueue("belfry.inbox"), "not an event");
        }
        await().pollInterval(Duration.ofMillis(500)).until(() -> {
            List.of("take", "refuse")
                    .forEach(msg -> server.admin().publish(Map.of("extensionName", "Order", "msg", msg)));
            return query("sum_over_time(up[5m]) > 2").size() == 1;
        });
    }

    private static void startPrometheus(Path program) throws IOException {
        directory = Checkout.scratch("prometheus");
        Files.copy(FILES.resolve("alerts.yml"), directory.resolve("alerts.yml"));
        Files.writeString(directory.resolve("belfry.token"), server.admin().token());
        Files.writeString(
                directory.resolve("prometheus.yml"),
                Files.readString(FILES.resolve("prometheus.yml"))
                        .replace("127.0.0.1:8080", server.url().getAuthority())
                        .replace("scrape_interval: 15s", "scrape_interval: 2s\n  evaluation_interval: 1s"));
        String address = "127.0.0.1:" + Ports.free();
        ProcessBuilder command = Child.command(
                program,
                "--config.file=" + directory.resolve("prometheus.yml"),
                "--storage.tsdb.path=" + directory.resolve("data"),
                "--web.listen-address=" + address);
        process = new Child(command, directory.resolve("prometheus.out")).start();
        process.awaitOutput("Server is ready to receive web requests");
        prometheus = server.anonymous().overHttp1().at(URI.create("http://" + address));
    }

    @Test
    void theRulesPassTheirUnitTests() {
        assertThat(Child.run(Child.command(promtool, "test", "rules", FILES.resolve("alerts-test.yml"))))
                .contains("SUCCESS");
    }

    @Test
    void theMetricsPassPromtoolsLint() throws IOException {
        Path scraped = Files.write(
                directory.resolve("metrics.txt"), Scrape.of(server.admin()).lines());

        assertThat(Child.run(Child.command(promtool, "check", "metrics").redirectInput(scraped.toFile())))
                .isEmpty();
    }

    @Test
    void everySeriesThatARuleSelectsExists() {
        List<String> selectors = rules().stream()
                .flatMap(rule -> SELECTOR.matcher(rule.get("query").asText()).results())
                .map(MatchResult::group)
                .map(selector -> selector.replace("5..", "2..")) // This server has not failed.
                .toList();

        assertThat(selectors).hasSizeGreaterThan(15);
        eventually(() -> assertThat(selectors)
                .allSatisfy(selector -> assertThat(query(selector)).as(selector).isNotEmpty()));
    }

    @Test
    void theTroubleRaisesItsAlerts() {
        eventually(() -> {
            assertThat(Json.each(rules(), "/health")).containsOnly("ok");
            assertThat(Json.each(query("ALERTS"), "/metric/alertname"))
                    .contains("BelfryAttemptsFailing", "BelfryDeadLetters", "BelfryParkedMessages")
                    .doesNotContain("BelfryBrokerAway", "BelfryHttpErrors");
        });
    }

    @Test
    void everyQueryOfTheDashboardHasData() throws IOException {
        JsonNode dashboard = Json.parse(Files.readString(FILES.resolve("dashboard.json"))
                .replace("$job", "belfry")
                .replace("$owner", "default")
                .replace("$__rate_interval", "5m"));

        List<String> queries = dashboard.findValuesAsText("expr");
        assertThat(queries).hasSizeGreaterThan(20);
        eventually(() -> assertThat(queries)
                .allSatisfy(expression -> assertThat(Json.each(query(expression), "/value/1"))
                        .as(expression)
                        .anyMatch(value -> !value.equals("NaN"))));
        assertThat(dashboard
                        .at("/templating/list")
                        .valueStream()
                        .skip(1)
                        .map(variable -> variable.get("query").asText()))
                .map(text -> text.replaceFirst("label_values\\((.*), (\\w+)\\)", "count by ($2) ($1)"))
                .map(count -> query(count).get(0).get("metric").toString())
                .containsExactly("{\"job\":\"belfry\"}", "{\"owner\":\"default\"}");
    }

    @Test
    void thePoolShowsTheConnectionsThatWaitForALock() throws Exception {
        assertThat(Scrape.of(server.admin()).values("belfry_db_pool_max_connections"))
                .containsExactly(17.0);
        List<CompletableFuture<Reply>> blocked;
        AutoCloseable lock = server.lock("lock table belfry_event");
        try (lock) {
            blocked = Stream.generate(() -> CompletableFuture.supplyAsync(
                            () -> server.admin().get("events/none"), task -> new Thread(task).start()))
                    .limit(6)
                    .toList();
            eventually(() -> assertThat(inUse()).isGreaterThanOrEqualTo(6));
        }
        blocked.forEach(CompletableFuture::join);
        eventually(() -> assertThat(inUse()).isLessThan(3));
    }

    private static double inUse() {
        return Scrape.of(server.admin()).sum("belfry_db_pool_connections", "state=in_use");
    }

    private static List<JsonNode> rules() {
        return prometheus.get("/api/v1/rules").ok().json().findValues("rules").stream()
                .flatMap(JsonNode::valueStream)
                .toList();
    }

    private static List<JsonNode> query(String expression) {
        return prometheus
                .get("/api/v1/query?query={}", expression)
                .ok()
                .json()
                .at("/data/result")
                .valueStream()
                .toList();
    }
}
