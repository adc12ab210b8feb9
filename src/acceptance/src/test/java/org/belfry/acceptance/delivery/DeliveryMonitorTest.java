package org.belfry.acceptance.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A failing webhook shows in the status, the log and an event. */
class DeliveryMonitorTest extends WithTargets {
    @Test
    void aFailingWebhookThatHearsOfItselfIsAnnouncedOnceAndSoIsItsRecovery() {
        receiver.answer(500);
        owner.put("subscriptions/hook", Map.of("target", webhook(Map.of("retries", List.of()))))
                .ok();
        publish("one");
        publish("two");
        eventually(() -> assertThat(receiver.requests())
                .anyMatch(request -> request.body().contains("belfry.monitor.changed")));
        awaitDeliveries("hook", "pending", 0);

        assertThat(owner.get("status").text("/health")).isEqualTo("warn");
        assertThat(owner.get("/metrics").body().lines())
                .contains("belfry_monitor_status{monitor=\"delivery\",owner=\"" + owner.key()
                        + "\",subscription=\"hook\"} 1");
        server.anonymous().get("/health/ready").ok();
        eventually(() -> assertThat(server.log())
                .containsOnlyOnce(owner.key() + ": The delivery monitor of hook went from ok to warn"));

        receiver.answer(204);
        owner.post("subscriptions/hook/retry").ok();
        eventually(() -> assertThat(owner.get("events?selector={}", "data/monitor = 'delivery'")
                        .each("/data/status"))
                .containsExactly("warn", "ok"));
        assertThat(owner.get("status").text("/health")).isEqualTo("ok");
    }
}
