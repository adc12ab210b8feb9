package org.belfry.acceptance.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Page;
import org.belfry.acceptance.harness.Receiver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SubscriptionCommandsTest extends OnSharedServer {
    private final Receiver receiver = new Receiver();

    @BeforeEach
    void subscribe() {
        owner.group("urgent", "@priority > 5");
        Map<String, Object> target = Map.of(
                "type", "webhook", "url", receiver.url("/"), "auth", Map.of("type", "bearer", "token", "sesame"));
        owner.put("subscriptions/hook", Map.of("group", "urgent", "target", target))
                .ok();
    }

    @AfterEach
    void stop() {
        owner.delete("subscriptions/hook").ok();
        receiver.close();
    }

    @Test
    void patchChangesOnlyWhatItNames(@TempDir Path directory) throws IOException {
        Path url = Files.writeString(directory.resolve("url"), receiver.url("/hidden") + "\n");

        Run run = hook("patch", "--webhook-from", url, "--types", "create,UPDATE", "--changed", "@msg", "--previous");
        String id = owner.publish(Map.of("priority", 9, "msg", "one"));
        owner.patch("events/" + id, Map.of("severity", 10)).ok();
        owner.patch("events/" + id, Map.of("msg", "two")).ok();

        assertThat(run.out()).contains("+ types: [\"CREATE\",\"UPDATE\"]").doesNotContain("hidden", "group");
        Receiver.Request update = receiver.await(2).get(1);
        assertThat(update.uri()).hasPath("/hidden");
        assertThat(update.header("Authorization")).isEqualTo("Bearer sesame");
        assertThat(update.json().at("/event/msg").asText()).isEqualTo("two");
        assertThat(update.json().at("/previous/msg").asText()).isEqualTo("one");

        assertThat(hook("patch", "--unset", "types,target.auth,target.tls.key", "--no-previous")
                        .err())
                .isEqualTo("Warning: target.tls.key is not set\n");
        JsonNode after = owner.get("subscriptions/hook").json();
        assertThat(after.toString()).contains("urgent", "changed").doesNotContain("types", "auth", "hidden");
        assertThat(after.path("previous").asBoolean()).isFalse();
        hook("patch", "--webhook", receiver.url("/plain"), "--no-secret-url");
        assertThat(hook("show").out()).contains("/plain");
        hook("patch", "--secret-url");
        assertThat(hook("show").out()).doesNotContain("/plain");
        Run.as(owner, "subscriptions", "patch", "hook").exits(2);
        Run.as(owner, "subscriptions", "patch", "hook", "--group", "all", "--unset", "group")
                .exits(2);
        Run.as(owner, "subscriptions", "patch", "absent", "--previous").exits(1);
    }

    @Test
    void withoutATerminalPutReplacesAndSaysWhatItDropped() {
        Run run = hook("put", "--webhook", receiver.url("/"));

        assertThat(run.out()).isEqualTo("Saved the subscription hook\n");
        assertThat(run.err()).startsWith("Dropped: group (urgent), target.auth\n");
        assertThat(hook("put", "--webhook", receiver.url("/")).err()).isEmpty();
    }

    @Test
    void oneDeadLetterIsShownOneRetriedAndOneDiscarded() {
        receiver.answer(422);
        hook("patch", "--dead-on", "400,422");
        List<String> ids = deadLetters(3);

        assertThat(hook("deliveries", "--since", "1h").out()).contains(ids);
        assertThat(hook("deliveries", "--until", "1h").out()).isEmpty();
        assertThat(hook("delivery", ids.get(0)).out())
                .contains("request.url", "422")
                .doesNotContain("sesame");
        String event =
                hook("delivery", ids.get(0), "--json").each("/globalInstanceId").get(0);
        assertThat(Run.as(owner, "events", "trace", event).exits(0).out()).contains("dead letter", ids.get(0));
        assertThat(Run.as(owner, "status").out()).contains("3 dead letters", "delivery hook", "relay", "backlog");
        receiver.answer(204);
        hook("retry", ids.get(0));
        hook("discard", ids.get(1));

        assertThat(receiver.await(4).get(3).json().path("id").asText()).isEqualTo(ids.get(0));
        assertThat(hook("deliveries", "--state", "dead", "--json").each("/id")).containsExactly(ids.get(2));
    }

    @Test
    @Tag("slow")
    @EnabledOnOs(value = OS.LINUX, disabledReason = "It needs util-linux's script for a pseudo-terminal.")
    void onATerminalWideningAndRetryingAllAskFirst() {
        receiver.answer(422);
        hook("patch", "--dead-on", "422");
        deadLetters(2);
        String put = "belfry subscriptions put hook --selector @priority --webhook " + receiver.url("/");

        assertThat(typing("", "belfry subscriptions retry hook"))
                .contains("Retry 2 dead letters of hook", "Nothing was changed", "exit 1");
        assertThat(typing("n", put))
                .contains("from urgent to all", "2 stored events", "Would drop: group (urgent)", "[y/N]", "exit 1");
        assertThat(receiver.requests()).hasSize(2);
        assertThat(owner.get("subscriptions/hook").text("/group")).isEqualTo("urgent");

        assertThat(typing("y", put + " && belfry subscriptions retry hook --yes"))
                .containsOnlyOnce("[y/N]")
                .contains("Saved the subscription hook", "Retrying 2 dead letters", "exit 0");
        assertThat(owner.get("subscriptions/hook").text("/group")).isEqualTo("all");
    }

    private String typing(String answer, String command) {
        return Page.run(owner, "echo '" + answer + "' | script -qc '" + command + "; echo exit $?' /dev/null");
    }

    private List<String> deadLetters(int count) {
        for (int n = 0; n < count; n++) {
            owner.publish(Map.of("priority", 9));
        }
        eventually(
                () -> assertThat(hook("deliveries", "--state", "dead", "--json").values())
                        .hasSize(count));
        return hook("deliveries", "--state", "dead", "--json").each("/id");
    }

    private Run hook(String command, Object... rest) {
        return Run.as(
                        owner,
                        Stream.concat(Stream.of("subscriptions", command, "hook"), Stream.of(rest))
                                .toArray())
                .exits(0);
    }
}
