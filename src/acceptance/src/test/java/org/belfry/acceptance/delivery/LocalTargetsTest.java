package org.belfry.acceptance.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.belfry.acceptance.harness.Json;
import org.junit.jupiter.api.Test;

/** The targets that touch the server's machine. */
class LocalTargetsTest extends WithTargets {
    @Test
    void aScriptThatExitsWithoutReading200KilobytesSucceeds() {
        subscribe("hook", Map.of("type", "shell", "script", server.installHook(owner.key(), "exit 0")));
        publish("x".repeat(200_000));
        assertThat(awaitDeliveries("hook", "delivered", 1).get(0).findValuesAsText("exitCode"))
                .containsExactly("0");
    }

    @Test
    void aScriptsExitCodeAndOutputAreRecorded() {
        String script = server.installHook(owner.key(), "echo \"$1\"; echo bad >&2; exit 7");
        subscribe(
                "hook",
                Map.of("type", "shell", "script", script, "args", List.of("{{event.msg}}"), "retries", List.of()));
        publish("Привет; $HOME");
        JsonNode attempt = awaitDeliveries("hook", "dead", 1).get(0).at("/attempts/0");
        assertThat(attempt.get("exitCode").asInt()).isEqualTo(7);
        assertThat(attempt.get("output").asText()).isEqualTo("Привет; $HOME\nbad\n");
    }

    @Test
    void anOwnersAdministratorCannotTouchTheMachine() {
        Map<String, String> shell = Map.of("type", "shell", "script", server.installHook(owner.key(), "true"));
        subscribe("hook", shell);
        owner.put("subscriptions/mine", Map.of("target", shell)).problem(403);
        owner.put("subscriptions/mine", Map.of("target", Map.of("type", "log", "file", "a.log")))
                .problem(403);
        owner.post("subscriptions/hook/test").problem(403);
        owner.post("/shellhook/" + owner.key()).problem(403);
        server.anonymous().get("/shellhook/").problem(401);
    }

    @Test
    void runningAScriptAgainTakesTheRoleThatMakingItsHookDoes() {
        String script = server.installHook(owner.key(), "exit 1");
        subscribe("hook", Map.of("type", "shell", "script", script, "retries", List.of()));
        publish("m");
        awaitDeliveries("hook", "dead", 1);
        server.installHook(script, "exit 0");

        assertThat(owner.post("subscriptions/hook/retry").problem(403)).contains("superadmin");
        owner.post("subscriptions/hook/replay", Map.of("from", "2020-01-01T00:00:00Z"))
                .problem(403);
        assertThat(owner.get("subscriptions/hook/deliveries").each("/state")).containsExactly("dead");

        assertThat(operator.post("subscriptions/hook/retry").ok().text("/retried"))
                .isEqualTo("1");
        assertThat(awaitDeliveries("hook", "delivered", 1).get(0).findValuesAsText("exitCode"))
                .containsExactly("1", "0");
    }

    @Test
    void foremanListsAndRunsScripts() {
        String name = server.installHook(owner.key(), "echo \"$# [$1] [$2] $(cat)\" >&2; exit 4");
        assertThat(operator.get("/shellhook/").ok().json().get("valid")).contains(Json.parse('"' + name + '"'));
        String run = operator.with("X-Shellhook-Arg-1", "a b")
                .with("X-Shellhook-Arg-2", "*")
                .with("X-Shellhook-Arg-4", "after the gap")
                .with("Content-Type", "application/x-www-form-urlencoded")
                .post("/shellhook/" + name, "k=v")
                .expect(200)
                .text("/run");
        String prefix = name + ", run " + run + ": ";
        eventually(() -> assertThat(server.log()).contains(prefix + "2 [a b] [*] k=v", prefix + "exit code 4"));
        operator.post("/shellhook/absent").problem(404);
    }

    @Test
    void anAuditLogHasOldAndNewStateOnlyWhenVerbose() throws IOException {
        subscribe("brief", Map.of("type", "log", "file", owner.key() + "-brief.log"));
        subscribe("verbose", Map.of("type", "log", "file", owner.key() + "-verbose.log", "verbose", true));
        String id = publish("first");
        owner.patch("events/" + id, Map.of("msg", "second")).ok();
        owner.delete("events/{}", id).ok();

        List<JsonNode> brief = lines("brief");
        assertThat(Json.each(brief, "/type")).containsExactly("CREATE", "UPDATE", "REMOVE");
        assertThat(Json.each(brief, "/extensionName")).containsOnly("Own");
        assertThat(brief.toString()).doesNotContain("first", "second");
        assertThat(Json.each(lines("verbose"), "/old/msg")).containsExactly("", "first", "second");
        assertThat(Json.each(lines("verbose"), "/new/msg")).containsExactly("first", "second", "");
    }

    private List<JsonNode> lines(String subscription) throws IOException {
        awaitDeliveries(subscription, "delivered", 3);
        return Files.readAllLines(server.directory().resolve("audit/" + owner.key() + "-" + subscription + ".log"))
                .stream()
                .map(Json::parse)
                .toList();
    }
}
