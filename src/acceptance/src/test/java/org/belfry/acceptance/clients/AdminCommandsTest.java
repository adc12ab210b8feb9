package org.belfry.acceptance.clients;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Receiver;
import org.belfry.acceptance.harness.Server;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdminCommandsTest extends OnSharedServer {
    @TempDir
    Path directory;

    @Test
    void aWebhooksDeadLetterIsFoundAndRetried() throws IOException {
        try (Receiver receiver = new Receiver()) {
            receiver.answer(500);
            Map<String, Object> target = Map.of(
                    "type",
                    "webhook",
                    "url",
                    receiver.url("/"),
                    "retries",
                    List.of(),
                    "auth",
                    Map.of("type", "bearer", "token", "sesame"));
            Path file = Files.writeString(directory.resolve("hook.json"), Json.write(Map.of("target", target)));
            belfry("subscriptions", "put", "hook", "--file", file, "--selector", "@priority");
            owner.publish(Map.of("priority", 1));

            eventually(() -> assertThat(belfry("subscriptions", "deliveries", "hook", "--state", "dead")
                            .out())
                    .contains("dead"));
            Run.as(owner, "subscriptions", "test", "hook").exits(3);
            belfry("subscriptions", "disable", "hook");
            assertThat(belfry("subscriptions", "show", "hook").out())
                    .containsPattern("enabled +false")
                    .doesNotContain("sesame");
            belfry("subscriptions", "enable", "hook");
            receiver.answer(204);

            assertThat(belfry("subscriptions", "retry", "hook").out()).isEqualTo("Retrying 1 dead letter\n");
            assertThat(receiver.await(3).get(2).header("Authorization")).isEqualTo("Bearer sesame");
            assertThat(belfry("status").out()).containsPattern("hook +webhook +true");
            belfry("subscriptions", "delete", "hook");
            assertThat(belfry("subscriptions", "--json").out()).isEmpty();
        }
    }

    @Test
    void aSelectorsWarningIsPrintedOnceOnStandardError() {
        owner.publish(List.of(Map.of("priority", 1), Map.of("priority", 1)));
        String selector = "@priority or data/ok = true";
        for (Run run : List.of(
                belfry("groups", "put", "g", selector),
                belfry("groups"),
                belfry("query", selector),
                belfry("query", selector, "--count"),
                belfry("tail", "--selector", selector, "--from-start", "--limit", 1),
                belfry("jobs", "start", "purge", "--selector", selector, "--wait"))) {
            assertThat(run.err()).containsOnlyOnce("write data/ok = 'true'").startsWith("Warning: ");
        }
    }

    @Test
    void aTokenIsIssuedGivenAnExpiryAndRevoked() {
        Run issued = belfry("tokens", "create", "shop", "--roles", "creator,consumer", "--json");
        String id = issued.each("/id").get(0);
        assertThat(Run.as(owner.withToken(issued.each("/token").get(0)), "tokens", "current")
                        .out())
                .contains("creator, consumer");

        belfry("tokens", "expire", id, "--at", "2999-01-01");
        assertThat(belfry("tokens").out()).contains("2999-01-01T00:00:00Z");
        belfry("tokens", "revoke", id);
        assertThat(belfry("tokens").out()).doesNotContain(id);
    }

    @Test
    void anOwnerKeepsItsNameUnlessAnotherIsGiven() {
        String key = Server.uniqueName("owner");
        Run.as(server.admin(), "owners", "put", key, "--name", "Acme\u202e").exits(0);
        Run.as(server.admin(), "owners", "put", key).exits(0);

        assertThat(Run.as(server.admin(), "owners", "show", key).out()).contains("Acme\\u202e");
        assertThat(Run.as(server.admin(), "owners").out()).containsPattern(key + " +Acme");
        assertThat(Run.as(owner, "owners").exits(1).err()).contains("superadmin");
    }

    @Test
    void aScheduleTakesAnAgeAndNotAFixedTime() {
        assertThat(Run.as(owner, "schedules", "put", "tidy", "30 2 * * *", "purge", "--before", "30d")
                        .exits(2)
                        .err())
                .contains("--older-than", "belfry schedules put --help");
        assertThat(belfry(
                                "schedules",
                                "put",
                                "tidy",
                                "30 2 * * *",
                                "purge",
                                "--older-than",
                                "30d",
                                "--zone",
                                "Asia/Tokyo")
                        .out())
                .endsWith("T17:30:00Z\n");

        assertThat(belfry("schedules").out()).containsPattern("tidy .* Asia/Tokyo +purge .*P30D");
        assertThat(belfry("schedules", "show", "tidy").out()).containsPattern("parameters.olderThan +P30D");
        belfry("schedules", "delete", "tidy");
        assertThat(belfry("schedules", "--json").out()).isEmpty();
    }

    @Test
    void anExportIsAwaitedAndDownloaded() {
        String id = owner.publish(Map.of("priority", 1));

        String job = belfry("jobs", "start", "export", "--selector", "@priority", "--wait", "--json")
                .each("/id")
                .get(0);

        assertThat(belfry("jobs", "output", job).each("/globalInstanceId")).containsExactly(id);
        assertThat(belfry("jobs").out()).containsPattern(job + " +export +finished");
        Run.as(owner, "jobs", "cancel", job).exits(1);
    }

    @Test
    void rulesGoOutAndComeBackFromUtf16() throws IOException {
        belfry("groups", "put", "sizes", "@severity > 1", "--description", "Größe");
        Path file = Files.writeString(
                directory.resolve("rules"), belfry("rules", "export").out().replace("> 1", "> 2"), UTF_16);

        assertThat(Run.as(owner, "rules", "diff", file).exits(3).out())
                .isEqualTo(
                        "update group sizes\n    ~ selector: \"@severity > 1\" -> \"@severity > 2\"\nWould make 1 change\n");
        belfry("rules", "apply", file);
        assertThat(belfry("rules", "diff", file).out()).isEqualTo("No changes\n");
    }

    @Test
    void verifyListsWhatChangedSinceTheSnapshot() throws IOException {
        owner.group("urgent", "@priority > 5");
        owner.publish(
                "[{\"globalInstanceId\": \"é/1\", \"priority\": 9}, {\"globalInstanceId\": \"b\", \"priority\": 1}]");
        Path file = directory.resolve("before");
        belfry("snapshot", file);
        assertThat(belfry("verify", file).out()).startsWith("No differences");

        owner.delete("events/{}", "é/1").ok();
        owner.patch("events/b", Map.of("priority", 2)).ok();
        owner.publish(Map.of("globalInstanceId", "c", "priority", 9));

        assertThat(Run.as(owner, "verify", file, "--json").exits(3).each("/path"))
                .containsExactlyInAnyOrder(
                        "members/all",
                        "members/urgent",
                        "events/b/revision",
                        "events/b/priority",
                        "events/c",
                        "events/é~11");
        assertThat(Run.as(
                                owner,
                                "verify",
                                file,
                                "--ignore-added",
                                "--exclude",
                                "members",
                                "--exclude",
                                "events/é*",
                                "--exclude",
                                "events/*/revision")
                        .exits(3)
                        .out())
                .startsWith("~ events/b/priority: 1 -> 2\n1 difference");
        assertThat(Run.as(owner, "snapshot", file).exits(1).err()).contains("--force");
        assertThat(Run.as(server.newOwner(), "verify", file).exits(1).err()).contains(owner.key());
        Files.write(file, Files.readAllLines(file).subList(0, 3));
        assertThat(Run.as(owner, "verify", file).exits(1).err()).contains("incomplete");
    }

    private Run belfry(Object... words) {
        return Run.as(owner, words).exits(0);
    }
}
