package org.belfry.acceptance.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.standardwebhooks.Webhook;
import java.net.http.HttpHeaders;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.Receiver;
import org.belfry.acceptance.harness.Reply;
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
                .publish(Map.of("extensionName", "Own", "msg", "Привет 🔔"));

        Receiver.Request request = receiver.await(1).get(0);
        verify(request);
        assertThat(request.json().at("/event/msg").asText()).isEqualTo("Привет 🔔");
        assertThat(request.header("webhook-id"))
                .isEqualTo(request.json().get("id").asText());
        assertThat(request.header("X-Request-Id")).isEqualTo("req-1");
        assertThat(request.header("traceparent")).isEqualTo(traceparent);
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
}
