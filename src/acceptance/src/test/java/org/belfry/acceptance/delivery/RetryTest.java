package org.belfry.acceptance.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.await;
import static org.belfry.acceptance.harness.Waiting.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.Receiver;
import org.belfry.acceptance.harness.Receiver.Answer;
import org.belfry.acceptance.harness.Server;
import org.junit.jupiter.api.Test;

class RetryTest extends WithTargets {
    @Test
    void anEventStaysInOrderThroughRetries() {
        CompletableFuture<Answer> firstAnswer = new CompletableFuture<>();
        receiver.answer(request -> receiver.requests().size() <= 2 ? firstAnswer.join() : Answer.of(200));
        subscribe("hook", webhook(Map.of("retries", List.of("PT0.1S", "PT0.1S"))));
        String id = publish("m");
        owner.patch("events/" + id, Map.of("msg", "n")).ok();
        owner.delete("events/{}", id).ok();
        awaitDeliveries("hook", "pending", 3);
        firstAnswer.complete(Answer.of(500));

        JsonNode created = awaitDeliveries("hook", "delivered", 3).get(0);
        assertThat(created.get("attempts").findValuesAsText("status")).containsExactly("500", "500", "200");
        assertThat(receiver.requests())
                .extracting(request -> request.json().get("type").asText())
                .containsExactly("CREATE", "CREATE", "CREATE", "UPDATE", "REMOVE");
        assertThat(receiver.requests().subList(0, 3))
                .extracting(request -> request.header("webhook-id"))
                .containsOnly(created.get("id").asText());
    }

    @Test
    void deadLettersAreListedAndRetried() {
        receiver.answer(request -> new Answer(500, Map.of(), "out of order"));
        subscribe("hook", webhook(Map.of("retries", List.of("PT0S"))));
        publish("m");
        assertThat(awaitDeliveries("hook", "dead", 1).get(0).findValuesAsText("output"))
                .containsExactly("out of order", "out of order");

        receiver.answer(200);
        assertThat(owner.post("subscriptions/hook/retry").ok().text("/retried")).isEqualTo("1");
        awaitDeliveries("hook", "delivered", 1);
        awaitDeliveries("hook", "dead", 0);
    }

    @Test
    void aSlowReceiverNeverHasANotificationTwiceAndDelaysNoOther() {
        CompletableFuture<Answer> answer = new CompletableFuture<>();
        receiver.answer(request -> answer.join());
        try (Receiver quick = new Receiver()) {
            subscribe("slow", webhook(Map.of("retries", List.of("PT0S"), "timeout", "PT5M")));
            subscribe("quick", webhook(Map.of("url", quick.url("/"))));
            publish("one");
            publish("two");
            quick.await(2);
            receiver.await(2);
            // Neither a retry nor a change of the target may send what is under way, nor may the periodic look for
            // work.
            owner.post("subscriptions/slow/retry").ok();
            subscribe("slow", webhook(Map.of("timeout", "PT6M")));
            await().during(Duration.ofMillis(2500))
                    .until(() -> receiver.requests().size() == 2);
        } finally {
            answer.complete(Answer.of(200));
        }
        awaitDeliveries("slow", "delivered", 2);
        assertThat(receiver.requests()).hasSize(2);
    }

    @Test
    void goneDisablesASubscriptionWhichSaysWhyAndLosesNothing() {
        receiver.answer(410);
        subscribe("hook", webhook(Map.of()));
        publish("one");
        eventually(() -> assertThat(owner.get("subscriptions/hook").text("/disabledReason"))
                .isEqualTo("The receiver answered 410 Gone"));
        assertThat(owner.get("events").each("/msg"))
                .contains("Belfry disabled the subscription hook: The receiver answered 410 Gone");
        publish("two");
        awaitDeliveries("hook", "pending", 2);
        assertThat(receiver.requests()).hasSize(1);

        receiver.answer(200);
        subscribe("hook", webhook(Map.of()));
        awaitDeliveries("hook", "delivered", 2);
    }

    @Test
    void deletingASubscriptionEndsItsDeliveriesQuietly() {
        String name = Server.uniqueName("doomed");
        CompletableFuture<Answer> answer = new CompletableFuture<>();
        receiver.answer(request -> answer.join());
        subscribe(name, webhook(Map.of("concurrency", 1, "retries", List.of("PT0S"))));
        String first = publish("one");
        publish("two");
        awaitDeliveries(name, "pending", 2);
        receiver.await(1);
        int logged = server.log().length();

        owner.delete("subscriptions/{}", name).ok();
        answer.complete(Answer.of(500));
        eventually(() -> assertThat(server.sql("select id from belfry_delivery where event_id = ?", first))
                .isEmpty());
        subscribe(name, webhook(Map.of()));
        assertThat(owner.get("subscriptions/{}/deliveries", name).items()).isEmpty();
        assertThat(receiver.requests()).hasSize(1);
        assertThat(server.log().substring(logged)).doesNotContain(name, "org.belfry.service.delivery");
    }

    @Test
    void aListenerPortsQueueIsListedInPages() {
        subscribe("port", Map.of("type", "listener-port", "batch", 10));
        owner.publish(List.of("a", "b", "c").stream()
                .map(id -> Map.of("globalInstanceId", id, "extensionName", "Own"))
                .toList());
        awaitDeliveries("port", "pending", 3);
        String next = owner.get("subscriptions/port/deliveries?limit=2").text("/next");
        assertThat(owner.get("subscriptions/port/deliveries?after={}", next).each("/globalInstanceId"))
                .containsExactly("c");

        String sample = owner.post("subscriptions/port/test").ok().text("/id");
        assertThat(Json.each(awaitDeliveries("port", "pending", 4), "/id")).endsWith(sample);
        assertThat(owner.post("subscriptions/port/retry").ok().text("/retried")).isEqualTo("0");
    }

    @Test
    void wrongRequestsAreRefused() {
        subscribe("hook", webhook(Map.of()));
        assertThat(owner.get("subscriptions/hook/deliveries?state=lost").problem(400))
                .startsWith("state must be");
        assertThat(owner.get("subscriptions/hook/deliveries?after=x").problem(400))
                .startsWith("after must be");
        owner.as("consumer").get("subscriptions/hook/deliveries").problem(403);
        server.newOwner().post("subscriptions/hook/retry").problem(404);
    }
}
