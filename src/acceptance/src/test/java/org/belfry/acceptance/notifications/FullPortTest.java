package org.belfry.acceptance.notifications;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Port;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class FullPortTest extends OnSharedServer {
    private static final int QUEUE_SIZE = 16 << 20;
    private static final int EVENT_SIZE = 400_000;

    @Test
    void anAbandonedPortWaitsInTheJournalHoldsUpNoOtherAndLosesNothing() {
        Map<String, String> large = Map.of("selector", "@extensionName = 'Large'");
        try (Port abandoned = Port.open(server, owner, "abandoned", large);
                Port attended = Port.open(server, owner, "attended", large)) {
            List<String> ids = new ArrayList<>();
            while (ids.size() * EVENT_SIZE < 2 * QUEUE_SIZE) {
                String id =
                        owner.publish(Map.of("extensionName", "Large", "data", Map.of("text", "x".repeat(EVENT_SIZE))));
                assertThat(Json.each(attended.take(1), "/globalInstanceId")).containsExactly(id);
                ids.add(id);
            }

            assertThat(abandoned.depth()).isBetween(1, QUEUE_SIZE / (2 * EVENT_SIZE) + 1);
            await().untilAsserted(() -> assertThat(owner.get("status").text("/subscriptions/0/backlog"))
                    .isEqualTo(String.valueOf(ids.size())));
            assertThat(owner.get("events/{}/trace", ids.get(ids.size() - 1)).body())
                    .contains("has yet to be sent to the broker. No consumer is bound to the port");
            assertThat(Json.each(abandoned.take(ids.size()), "/globalInstanceId"))
                    .isEqualTo(ids);
        }
    }
}
