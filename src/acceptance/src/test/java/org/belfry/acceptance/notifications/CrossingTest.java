package org.belfry.acceptance.notifications;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Parallel;
import org.belfry.acceptance.harness.Port;
import org.belfry.acceptance.harness.Waiting;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a listener port hears as events cross selectors, and selectors cross events. */
class CrossingTest extends OnSharedServer {
    private static final Map<String, String> SEVERE = Map.of("group", "severe");

    @BeforeEach
    void group() {
        owner.group("severe", "@severity >= 50");
    }

    @Test
    void anEventEntersStaysInAndLeavesAGroup() {
        try (Port port = open(SEVERE)) {
            publish("a", 10);
            for (int severity : new int[] {50, 60, 60, 20, 30, 70}) {
                owner.patch("events/a", Map.of("severity", severity)).ok();
            }
            owner.delete("events/a").ok();

            assertThat(heard(port))
                    .containsExactly("CREATE a 2", "UPDATE a 3", "REMOVE a 4", "CREATE a 6", "REMOVE a 7");
        }
    }

    @Test
    void aSubscriptionsOwnSelectorIsCrossedAsAGroupsIs() {
        try (Port port = open(Map.of("group", "severe", "selector", "not(@msg = 'muted')"))) {
            publish("a", 50);
            owner.patch("events/a", Map.of("msg", "muted")).ok();
            owner.patch("events/a", Map.of("severity", 10)).ok();
            owner.patch("events/a", Map.of("msg", "loud")).ok();
            owner.patch("events/a", Map.of("severity", 60)).ok();

            assertThat(heard(port)).containsExactly("CREATE a 1", "REMOVE a 2", "CREATE a 5");
        }
    }

    @Test
    void aNewSelectorMovesTheStoredEventsThatItCrosses() {
        try (Port port = open(SEVERE)) {
            publish("leaves", 50);
            publish("stays", 70);
            publish("enters", 20);
            owner.group("severe", "@severity > 50 or @severity = 20");

            assertThat(heard(port))
                    .containsExactly("CREATE leaves 1", "CREATE stays 1", "REMOVE leaves 1", "CREATE enters 1");
        }
    }

    @Test
    void onlyABackfillBringsWhatCameBeforeTheSubscription() {
        publish("early", 50);
        try (Port plain = open(SEVERE);
                Port filled = Port.open(server, owner, "filled", Map.of("group", "severe", "backfill", true))) {
            publish("late", 50);

            assertThat(heard(plain)).containsExactly("CREATE late 1");
            assertThat(heard(filled)).containsExactly("CREATE early 1", "CREATE late 1");
        }
    }

    @Test
    void aReplayRepeatsNotificationsWithTheirIdsAndThenGoesLive() {
        try (Port port = open(SEVERE)) {
            publish("before", 50);
            Instant from = Instant.now();
            publish("a", 50);
            owner.delete("events/a").ok();
            List<JsonNode> first = port.take(3);

            owner.post("subscriptions/port/replay", Map.of("from", from.toString()))
                    .expect(202);
            publish("after", 50);

            assertThat(port.take(2)).isEqualTo(first.subList(1, 3));
            assertThat(heard(port)).containsExactly("CREATE after 1");
        }
    }

    @Test
    void twentyParallelPublishesOfOneIdGiveOneEventAndOneNotification() {
        try (Port port = open(SEVERE)) {
            Parallel.run(20, thread -> publish("once", 50));

            assertThat(owner.get("events?group=severe").each("/globalInstanceId"))
                    .containsExactly("once");
            assertThat(heard(port)).containsExactly("CREATE once 1");
        }
    }

    @Test
    void concurrentUpdatesLoseNothing() {
        publish("a", 50);

        Parallel.run(
                8,
                thread -> owner.patch("events/a", Map.of("data", Map.of("by" + thread, true)))
                        .ok());

        JsonNode event = owner.get("events/a").ok().json();
        assertThat(event.path("data")).hasSize(8);
        assertThat(event.path("revision").asInt()).isEqualTo(9);
    }

    @Test
    void aGroupsTopicTellsEachOfItsSubscribers() {
        String topic = "belfry." + owner.key() + ".group.severe";
        try (JMSContext jms = server.jms()) {
            List<JMSConsumer> subscribers =
                    List.of(jms.createConsumer(jms.createTopic(topic)), jms.createConsumer(jms.createTopic(topic)));
            publish("mild", 10);
            publish("a", 50);

            assertThat(subscribers)
                    .map(one -> describe(Json.parse(one.receiveBody(String.class, Waiting.USUAL.toMillis()))))
                    .containsExactly("CREATE a 1", "CREATE a 1");
        }
    }

    private Port open(Map<String, ?> subscription) {
        return Port.open(server, owner, "port", subscription);
    }

    private void publish(String id, int severity) {
        owner.publish(Map.of("globalInstanceId", id, "severity", severity));
    }

    /** All that the port has to tell. */
    private List<String> heard(Port port) {
        publish("end", 60);
        return port.takeUntil("end").stream().map(CrossingTest::describe).toList();
    }

    private static String describe(JsonNode notification) {
        return notification.path("type").asText() + " "
                + notification.path("globalInstanceId").asText() + " " + notification.path("revision");
    }
}
