package org.belfry.acceptance.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.standardwebhooks.Webhook;
import java.net.http.HttpHeaders;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.Owner;
import org.belfry.acceptance.harness.Receiver;
import org.belfry.acceptance.harness.Reply;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The shared server is started with LANG=C. */
class WebhookTest extends WithTargets {
    private static final String KEY =
            Base64.getEncoder().encodeToString("a signing key of thirty-two bytes".getBytes(UTF_8));
    private static final String SECRET = "whsec_" + KEY;

    @Test
    void theStandardWebhooksLibraryVerifiesCyrillicAndEmoji() throws Exception {
        subscribe("hook", webhook(Map.of("secret", SECRET)));
        String traceparent = "00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01";
        owner.with("X-Request-Id", "req-1")
                .with("traceparent", traceparent)
                .with("tracestate", "shop=a b,edge=c")
                .publish(Map.of("extensionName", "Own", "msg", "Привет 🔔"));

        Receiver.Request request = receiver.await(1).get(0);
        verify(request);
        assertThat(request.json().at("/event/msg").asText()).isEqualTo("Привет 🔔");
        assertThat(request.header("webhook-id"))
                .isEqualTo(request.json().get("id").asText());
        assertThat(request.header("X-Request-Id")).isEqualTo("req-1");
        assertThat(request.header("traceparent")).isEqualTo(traceparent);
        assertThat(request.header("tracestate")).isEqualTo("shop=a b,edge=c");
    }

    @Test
    void aRemovalWithNothingForItsUrlIsADeadLetterUntilTheUrlUsesPrevious() {
        subscribe("hook", webhook(Map.of("method", "DELETE", "url", receiver.url("/hosts/{{event.msg}}"))));
        owner.delete("events/{}", publish("web1")).ok();
        assertThat(awaitDeliveries("hook", "dead", 1).get(0).toString()).contains("use previous");

        subscribe("hook", webhook(Map.of("method", "DELETE", "url", receiver.url("/gone/{{previous.msg}}"))));
        owner.post("subscriptions/hook/retry").ok();
        assertThat(receiver.await(2))
                .extracting(request -> request.uri().getPath())
                .containsExactly("/hosts/web1", "/gone/web1");
        assertThat(receiver.requests().get(1).json().has("previous")).isFalse();
        assertThat(owner.post("subscriptions/hook/test", Map.of("type", "REMOVE"))
                        .ok()
                        .text("/delivered"))
                .isEqualTo("true");
    }

    @Test
    void oneBelfryFeedsAnotherWithCloudEvents() {
        Owner other = server.newOwner();
        subscribe(
                "feed",
                webhook(Map.of(
                        "url", other.request("events").build().uri().toString(),
                        "format", "cloudevents",
                        "auth",
                                Map.of(
                                        "type",
                                        "bearer",
                                        "token",
                                        other.as("creator").token()))));
        String plain = owner.publish(Map.of(
                "extensionName",
                "Own",
                "severity",
                50,
                "msg",
                "disk full",
                "data",
                List.of(1, 2),
                "sourceComponentId",
                Map.of("application", "shop", "location", "web1")));
        String foreign = owner.with("ce-specversion", "1.0")
                .with("ce-id", "p-1")
                .with("ce-source", "/pumps")
                .with("ce-type", "Own")
                .publish(Map.of("rpm", 0));
        List<JsonNode> sent = List.of(
                owner.get("events/{}", plain).json(),
                owner.get("events/{}", foreign).json());
        owner.patch("events/" + plain, Map.of("severity", 10)).ok();
        owner.delete("events/{}", plain).ok();
        awaitDeliveries("feed", "delivered", 4);

        Map<String, JsonNode> got = other.all("events?selector={}", "cloudEvent").stream()
                .collect(toMap(
                        event -> event.at("/cloudEvent/belfrynotification").asText() + " "
                                + event.at("/cloudEvent/belfryeventid").asText(),
                        event -> event));
        for (JsonNode event : sent) {
            assertThat(content(got.get("CREATE " + event.get("globalInstanceId").asText())))
                    .isEqualTo(content(event));
        }
        assertThat(got.get("CREATE " + foreign).get("cloudEvent").toString()).contains("\"p-1\"", "/pumps");
        assertThat(got.get("UPDATE " + plain).get("severity").asInt()).isEqualTo(10);
        assertThat(got.get("REMOVE " + plain).get("extensionName").asText()).isEqualTo("belfry.removed");
    }

    @Test
    void aNewlineAQuoteAndABackslashGoThroughAJsonTemplate() {
        subscribe("hook", webhook(Map.of("template", "{\"text\": \"{{event.msg}}\"}")));
        publish("one\n\"two\" \\ three");
        assertThat(receiver.await(1).get(0).json().get("text").asText()).isEqualTo("one\n\"two\" \\ three");
    }

    @Test
    void aSecretIsShownNowhereAndSurvivesAnEdit() throws Exception {
        subscribe("hook", webhook(Map.of("secret", SECRET)));
        Reply read = owner.get("subscriptions/hook");
        ObjectNode edited = (ObjectNode) read.json();
        edited.withObject("/target").put("url", receiver.url("/moved"));
        Reply written = owner.put("subscriptions/hook", edited).ok();
        publish("m");

        Receiver.Request request = receiver.await(1).get(0);
        assertThat(request.uri()).hasPath("/moved");
        verify(request);
        assertThat(List.of(read.body(), written.body(), owner.get("events").body(), storedTarget(), server.log()))
                .noneMatch(text -> text.contains(KEY));
    }

    @Test
    void theTestButtonWorksOnATemplatedUrlAndLeavesNoRecord() {
        subscribe("hook", webhook(Map.of("url", receiver.url("/{{event.extensionName}}/{{type}}?m={{event.msg}}"))));
        assertThat(owner.post("subscriptions/hook/test").ok().text("/delivered"))
                .isEqualTo("true");
        receiver.answer(410);
        Reply failed = owner.post("subscriptions/hook/test", Map.of("event", Map.of("extensionName", "a/b")));

        assertThat(receiver.requests())
                .extracting(request -> request.uri().toString())
                .containsExactly("/belfry.test/CREATE?m=This%20is%20a%20test%20from%20Belfry", "/a%2Fb/CREATE?m=");
        assertThat(failed.ok().text("/delivered")).isEqualTo("false");
        assertThat(failed.text("/status")).isEqualTo("410");
        assertThat(owner.get("subscriptions/hook/deliveries").items()).isEmpty();
        assertThat(owner.get("subscriptions/hook").text("/enabled")).isEqualTo("true");
    }

    @Test
    void anUnsavedTargetCanBePreviewed() {
        Reply preview = owner.post(
                "subscriptions/draft/preview",
                Map.of("target", webhook(Map.of("template", "{\"a\": {{event.msg}}}")), "event", Map.of("msg", "hi")));
        assertThat(preview.ok().text("/body")).isEqualTo("{\"a\": hi}");
        assertThat(preview.text("/warning")).startsWith("The body is not valid JSON");
        assertThat(receiver.requests()).isEmpty();
        assertThat(owner.post("subscriptions/draft/preview", Map.of("target", webhook(Map.of("template", "{{#if a}}"))))
                        .problem(400))
                .startsWith("target.template is not a valid template");
        assertThat(owner.post("subscriptions/draft/preview", Map.of("target", webhook(Map.of()), "group", "chosen"))
                        .text("/notification/group"))
                .isEqualTo("chosen");
        owner.post("subscriptions/draft/preview").problem(404);
    }

    @Test
    void anAddressThatIsNotAllowedIsRefusedByTheNameOfTheSetting() {
        try (Receiver outside = new Receiver("127.0.0.2")) {
            subscribe("hook", webhook(Map.of("url", outside.url("/"), "retries", List.of())));
            publish("m");
            assertThat(Json.each(awaitDeliveries("hook", "dead", 1), "/attempts/0/error"))
                    .allMatch(error -> error.contains("belfry.webhook.allow"));
            assertThat(outside.requests()).isEmpty();
        }
    }

    private static void verify(Receiver.Request request) throws Exception {
        new Webhook(SECRET).verify(request.body(), HttpHeaders.of(request.headers(), (name, value) -> true));
    }

    private String storedTarget() {
        return server.sql("select target from belfry_subscription where owner = ?", owner.key())
                .get(0);
    }

    private static JsonNode content(@Nullable JsonNode event) {
        return Objects.requireNonNull(event).<ObjectNode>deepCopy().without(List.of("globalInstanceId", "cloudEvent"));
    }
}
