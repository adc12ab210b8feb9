package org.belfry.acceptance.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.belfry.acceptance.harness.Reply;
import org.junit.jupiter.api.Test;

/** An event's history, and its trace for one subscription. */
class HistoryTest extends WithTargets {
    @Test
    void aRemovedEventHasItsChangesAndNoneThatABackfillMade() {
        String id = "a\\b/..";
        owner.publish(Map.of("globalInstanceId", id, "extensionName", "Own", "msg", "one"));
        owner.put("subscriptions/hook", Map.of("selector", OWN_EVENTS, "backfill", true, "target", webhook(Map.of())))
                .ok();
        receiver.await(1);
        owner.delete("events/-?id={}", id).ok();

        Reply history = owner.as("consumer").get("events/-/history?id={}", id);
        assertThat(history.each("/type")).containsExactly("CREATE", "REMOVE");
        assertThat(history.text("/items/0/event/msg")).isEqualTo("one");
        assertThat(history.json().at("/items/1/event").isNull()).isTrue();
        server.newOwner().get("events/-/history?id={}", id).problem(404);
    }

    @Test
    void aLargeHistoryComesInPages() {
        String id = publish("first");
        for (int i = 0; i < 13; i++) {
            owner.patch("events/" + id, Map.of("data", Map.of("text", i + "x".repeat(200_000))))
                    .ok();
        }

        Reply first = owner.get("events/{}/history", id);
        List<String> revisions = new ArrayList<>(first.each("/revision"));
        Reply second = owner.get("events/{}/history?after={}", id, first.text("/next"));
        revisions.addAll(second.each("/revision"));
        assertThat(revisions)
                .hasSize(14)
                .doesNotHaveDuplicates()
                .startsWith("1")
                .endsWith("14");
        assertThat(second.json().get("next").isNull()).isTrue();
        owner.get("events/{}/history?after=x", id).problem(400);
    }

    @Test
    void aTraceCanBeAskedAboutOneSubscription() {
        owner.group("other", "@severity = 1");
        subscribe("one", webhook(Map.of()));
        subscribe("two", webhook(Map.of()));
        String id = publish("m");

        Reply trace = owner.get("events/{}/trace?subscription=two", id).ok();
        assertThat(trace.json().get("subscriptions").findValuesAsText("name")).containsExactly("two");
        assertThat(trace.json().get("groups").findValuesAsText("name")).containsExactly("all");
        owner.get("events/{}/trace?subscription=three", id).problem(404);
    }
}
