package org.belfry.acceptance.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.jms.JMSContext;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.Receiver.Answer;
import org.belfry.acceptance.harness.Reply;
import org.junit.jupiter.api.Test;

/** One delivery is shown, retried or discarded. */
class SingleDeliveryTest extends WithTargets {
    @Test
    void oneDeadLetterIsShownWithoutSecretsAndRetriedAlone() {
        receiver.answer(500);
        subscribe(
                "hook",
                webhook(Map.of("retries", List.of(), "auth", Map.of("type", "bearer", "token", "sesame-street"))));
        publish("one");
        String sent = receiver.await(1).get(0).body();
        publish("two");
        String first = path("hook", awaitDeliveries("hook", "dead", 2).get(0));

        Reply shown = owner.get(first).ok();
        assertThat(shown.text("/request/body")).isEqualTo(sent);
        assertThat(shown.text("/requestNote")).contains("this is that attempt's request");
        assertThat(shown.json().has("requestMayDiffer")).isFalse();
        assertThat(shown.body()).contains("Authorization").doesNotContain("sesame-street");
        owner.as("consumer").get(first).problem(403);
        server.newOwner().delete(first).problem(404);
        owner.get("subscriptions/hook/deliveries/absent").problem(404);

        owner.patch("subscriptions/hook", Map.of("target", Map.of("url", receiver.url("/mended"))))
                .ok();
        Reply changed = owner.get(first).ok();
        assertThat(changed.text("/request/url")).endsWith("/mended");
        assertThat(changed.text("/requestMayDiffer")).isEqualTo("true");
        assertThat(changed.text("/requestNote")).startsWith("The subscription has changed");

        receiver.answer(204);
        owner.post(first + "/retry").ok();
        awaitDeliveries("hook", "delivered", 1);
        awaitDeliveries("hook", "dead", 1);
        assertThat(owner.get(first).text("/request/body")).isEqualTo(sent);
        assertThat(owner.get(first).json().has("requestMayDiffer")).isFalse();
        assertThat(owner.post(first + "/retry").problem(409)).contains("has been delivered");
        assertThat(owner.get("events").each("/extensionName")).containsOnlyOnce("belfry.retry.created");
    }

    @Test
    void aDiscardLetsTheNextOfItsOrderingKeyGoOn() {
        receiver.answer(request -> Answer.of(request.body().contains("poison") ? 500 : 204));
        subscribe("hook", webhook(Map.of("retries", List.of("PT1H"))));
        owner.publish(Stream.of("poison", "next")
                .map(id -> Map.of("globalInstanceId", id, "extensionName", "Own", "orderingKey", "k"))
                .toList());
        receiver.await(1);
        List<JsonNode> pending = awaitDeliveries("hook", "pending", 2);
        assertThat(owner.post(path("hook", pending.get(1)) + "/retry").problem(409))
                .contains("waits for an earlier one");

        owner.delete(path("hook", pending.get(0))).expect(204);
        awaitDeliveries("hook", "delivered", 1);
        owner.get(path("hook", pending.get(0))).problem(404);
        assertThat(owner.get("subscriptions/hook/deliveries").each("/globalInstanceId"))
                .containsExactly("next");
        assertThat(owner.get("events/poison/trace").text("/subscriptions/0/reason"))
                .isEqualTo("The CREATE of revision 1 was discarded by an administrator");
        assertThat(owner.get("events").each("/extensionName")).containsOnlyOnce("belfry.delivery.deleted");
    }

    @Test
    void aPortsDeadBatchIsTakenApart() {
        subscribe("port", Map.of("type", "listener-port", "batch", 10));
        publishAll("a", "b", "c", "d");
        List<String> paths = awaitDeliveries("port", "pending", 4).stream()
                .map(delivery -> path("port", delivery))
                .toList();
        assertThat(owner.delete(paths.get(0)).problem(409)).contains("in a batch");
        moveToDeadLetters("port");
        awaitDeliveries("port", "dead", 4);
        assertThat(Json.parse(owner.get(paths.get(1)).text("/request/body"))
                        .at("/event/globalInstanceId")
                        .asText())
                .isEqualTo("b");

        owner.post(paths.get(1) + "/retry").ok();
        owner.delete(paths.get(2)).ok();
        assertThat(Json.each(awaitDeliveries("port", "pending", 1), "/globalInstanceId"))
                .containsExactly("b");
        assertThat(Json.each(awaitDeliveries("port", "dead", 2), "/globalInstanceId"))
                .containsExactly("a", "d");
        assertThat(owner.get("events/c/trace").text("/subscriptions/0/reason")).contains("was discarded");

        owner.delete(paths.get(1)).ok();
        awaitDeliveries("port", "pending", 0);
        owner.patch("events/a", Map.of("msg", "newer")).ok();
        eventually(() -> assertThat(owner.get(paths.get(0)).text("/superseded")).isEqualTo("true"));
        assertThat(owner.post(paths.get(0) + "/retry").problem(409)).contains("superseded");
    }

    private void publishAll(String... ids) {
        owner.publish(Stream.of(ids)
                .map(id -> Map.of("globalInstanceId", id, "extensionName", "Own"))
                .toList());
    }

    /** As a consumer's failures would, without the waits between them. */
    private void moveToDeadLetters(String port) {
        String prefix = "belfry." + owner.key();
        try (JMSContext jms = server.jms()) {
            String batch = jms.createConsumer(jms.createQueue(prefix + ".port." + port))
                    .receiveBody(String.class, 10_000);
            jms.createProducer().send(jms.createQueue(prefix + ".dead." + port), batch);
        }
    }

    private static String path(String subscription, JsonNode delivery) {
        return "subscriptions/" + subscription + "/deliveries/"
                + delivery.get("id").asText();
    }
}
