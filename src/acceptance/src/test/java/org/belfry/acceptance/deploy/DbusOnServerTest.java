package org.belfry.acceptance.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.deploy.PrivateBus.signals;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.util.List;
import java.util.Map;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Receiver;
import org.belfry.acceptance.operating.Finished;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** {@code belfry dbus} with a real server. */
@Tag("slow")
class DbusOnServerTest extends OnSharedServer {
    @Test
    void followsAFailingWebhookAndOutlastsARestart() {
        try (PrivateBus bus = PrivateBus.session();
                Receiver receiver = new Receiver()) {
            receiver.answer(500);
            Map<String, ?> webhook = Map.of("type", "webhook", "url", receiver.url("/hook"), "retries", List.of());
            owner.put("subscriptions/hook", Map.of("selector", "@msg = 'down'", "target", webhook))
                    .ok();
            owner.put("subscriptions/port", Map.of("enabled", false, "target", Map.of("type", "listener-port")))
                    .ok();
            bus.start(belfry(bus, owner.as("consumer").token())).awaitOutput("The status is ok");
            Child monitor = bus.monitor();
            assertThat(bus.property("Subscriptions"))
                    .contains(
                            "\"hook\" struct { string \"webhook\" string \"ok\" string \"No delivery is failing\" }",
                            "\"port\" struct { string \"listener-port\" string \"disabled\"");

            owner.publish(Map.of("extensionName", "Alarm", "msg", "down"));
            eventually(() -> assertThat(bus.property("Subscriptions"))
                    .containsPattern("\"webhook\" string \"warn\" string \"Dead letters wait.*500"));
            assertThat(bus.checkStatus()).isEqualTo("int32 1");

            server.killAndRestart();
            eventually(() -> assertThat(signals(monitor))
                    .containsSubsequence("status_changed int32 1", "status_changed int32 3", "status_changed int32 1"));

            owner.delete("subscriptions/hook").ok();
            eventually(() -> assertThat(bus.property("Status")).isEqualTo("variant string \"ok\""));
            assertThat(bus.property("Subscriptions")).contains("\"port\"").doesNotContain("\"hook\"");
        }
    }

    @Test
    void aTokenThatMayNotReadTheStatusEndsTheCommand() {
        try (PrivateBus bus = PrivateBus.session()) {
            assertThat(Finished.run(belfry(bus, "not-a-real-one")).refusal())
                    .contains("Cannot read the status", "token")
                    .doesNotContain("not-a-real-one");
            assertThat(Finished.run(belfry(bus, owner.as("creator").token())).refusal())
                    .contains("Cannot read the status", "consumer");
        }
    }

    private ProcessBuilder belfry(PrivateBus bus, String token) {
        ProcessBuilder command = bus.belfry("--session", "--url", server.url());
        command.environment().put("BELFRY_TOKEN", token);
        return command;
    }
}
