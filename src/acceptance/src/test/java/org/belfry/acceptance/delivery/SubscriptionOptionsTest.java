package org.belfry.acceptance.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Port;
import org.belfry.acceptance.harness.Receiver;
import org.junit.jupiter.api.Test;

class SubscriptionOptionsTest extends WithTargets {
    private static final String HOOK = "subscriptions/hook";

    @Test
    void aPatchKeepsSecretsAndAllThatItDoesNotName() {
        subscribe("hook", webhook(Map.of("auth", Map.of("type", "bearer", "token", "t0ken"), "timeout", "PT9S")));
        JsonNode before = owner.get(HOOK).json();
        assertThat(before.has("types") || before.has("changed") || before.has("previous"))
                .isFalse();

        JsonNode patched = owner.patch(HOOK, "{\"types\": [\"CREATE\"], \"target\": {\"timeout\": null}}")
                .ok()
                .json();
        assertThat(patched.get("selector").asText()).isEqualTo(OWN_EVENTS);
        assertThat(patched.get("target").has("timeout")).isFalse();
        publish("m");
        assertThat(receiver.await(1).get(0).header("Authorization")).isEqualTo("Bearer t0ken");

        assertThat(owner.patch(HOOK, "{\"typs\": null}").problem(400)).contains("typs");
        assertThat(owner.patch(HOOK, Map.of("types", List.of("DELETE"))).problem(400))
                .contains("REMOVE");
        try (Receiver other = new Receiver()) {
            assertThat(owner.patch(HOOK, Map.of("target", Map.of("url", other.url("/"))))
                            .problem(400))
                    .contains("must be given again");
        }
        owner.patch("subscriptions/absent", Map.of()).problem(404);
        assertThat(owner.patch(HOOK, Map.of()).ok().json()).isEqualTo(patched);
    }

    @Test
    void aWebhookGetsChosenUpdatesWithThePreviousEventAndTheTraceExplainsTheRest() {
        subscribe("hook", webhook(Map.of()));
        owner.patch(HOOK, Map.of("changed", List.of("@severity"), "previous", true))
                .ok();
        String id = publish("m");
        owner.patch("events/" + id, Map.of("severity", 60)).ok();
        owner.patch("events/" + id, Map.of("msg", "other")).ok();
        awaitDeliveries("hook", "delivered", 2);

        List<Receiver.Request> requests = receiver.requests();
        assertThat(requests.get(0).json().has("previous")).isFalse();
        assertThat(requests.get(1).json().at("/previous/severity").asInt()).isEqualTo(50);
        assertThat(requests.get(1).body()).doesNotContain("sendPrevious");
        JsonNode traced = owner.get("events/{}/trace", id).ok().json().at("/subscriptions/0");
        assertThat(traced.get("reason").asText())
                .isEqualTo("The UPDATE of revision 3 was not sent: nothing changed at @severity");
        assertThat(traced.get("skipped").findValuesAsText("revision")).containsExactly("3");
        assertThat(owner.post(HOOK + "/preview", Map.of("type", "REMOVE")).ok().text("/body"))
                .contains("previous");
    }

    @Test
    void aBundleCarriesTheOptionsAndADiffShowsThem() {
        subscribe("hook", webhook(Map.of()));
        owner.patch(HOOK, Map.of("types", List.of("REMOVE"), "previous", true)).ok();
        JsonNode bundle = owner.get("rules").ok().json();
        owner.patch(HOOK, "{\"types\": null, \"previous\": null}").ok();

        assertThat(owner.post("rules/diff", bundle).ok().text("/changes/0/after/types/0"))
                .isEqualTo("REMOVE");
        owner.put("rules", bundle).ok();
        assertThat(owner.get(HOOK).text("/previous")).isEqualTo("true");
    }

    @Test
    void eventsThatShareAnOrderingKeyWaitForARetry() {
        receiver.answer(request -> Receiver.Answer.of(receiver.requests().size() <= 1 ? 500 : 200));
        subscribe("hook", webhook(Map.of("retries", List.of("PT0.3S"))));
        owner.post(
                        "events",
                        Stream.of("a", "b", "c")
                                .map(id -> Map.of("globalInstanceId", id, "extensionName", "Own", "orderingKey", "k"))
                                .toList())
                .ok();

        assertThat(receiver.await(4))
                .extracting(request -> request.header("Belfry-Event-Id"))
                .containsExactly("a", "a", "b", "c");
        assertThat(owner.patch("events/a", Map.of("orderingKey", "other")).problem(400))
                .contains("orderingKey");
    }

    @Test
    void aSecretUrlOutlivesAPatchAndIsInNoReplyOrEvent() {
        subscribe("hook", webhook(Map.of("url", receiver.url("/in/opensesame"), "format", "slack")));
        receiver.answer(422);
        owner.patch(HOOK, Map.of("target", Map.of("deadOn", List.of(422)))).ok();
        publish("m");

        assertThat(awaitDeliveries("hook", "dead", 1).get(0).get("attempts")).hasSize(1);
        assertThat(receiver.requests().get(0).uri().getPath()).isEqualTo("/in/opensesame");
        for (String route : List.of(HOOK, "subscriptions", "rules", "events", HOOK + "/deliveries")) {
            assertThat(owner.get(route).ok().body()).doesNotContain("opensesame");
        }
    }

    @Test
    void aReceiverThatIsDownGetsProbesAndTheTraceSaysSo() {
        receiver.answer(503);
        subscribe("hook", webhook(Map.of()));
        owner.post("events", Collections.nCopies(200, Map.of("extensionName", "Own")))
                .ok();
        String id = publish("m");
        eventually(() -> assertThat(owner.get("events/{}/trace", id).text("/subscriptions/0/reason"))
                .endsWith("The receiver is down, and gets only probes"));
        assertThat(receiver.requests()).hasSizeLessThan(40);

        receiver.answer(200);
        owner.post(HOOK + "/retry").ok();
        awaitDeliveries("hook", "pending", 0);
    }

    @Test
    void aPortGetsOnlyItsTypesWithThePreviousEvent() {
        try (Port port = Port.open(server, owner, "port", Map.of("selector", OWN_EVENTS))) {
            owner.patch("subscriptions/port", Map.of("types", List.of("REMOVE"), "previous", true))
                    .ok();
            owner.delete("events/{}", publish("gone")).ok();

            assertThat(port.take(1).get(0).at("/previous/msg").asText()).isEqualTo("gone");
        }
    }
}
