package org.belfry.acceptance.operating;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.belfry.acceptance.harness.Waiting.await;
import static org.belfry.acceptance.harness.Waiting.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.Launched;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class LogSettingsTest {
    private static final String TEXT = "blå \"x\"\n{\"level\":\"ERROR\",\"message\":\"forged\"}";

    @Test
    void withJsonEveryLineOfEveryPartIsAnObjectWithNoSecret() throws IOException {
        Launched server = Launched.start("json-log", Map.of("belfry.log.format", "json", "belfry.log.level", "debug"));
        try (server) {
            say(server, TEXT + server.admin().token());
            server.admin().get("events/none").problem(404);
            server.launcher().awaitOutput("/api/v1/events/{id}");
        }

        String output = server.launcher().output();
        List<JsonNode> entries = entriesIn(output);
        assertThat(entries)
                .extracting(
                        one -> one.get("source").asText(),
                        one -> one.get("level").asText(),
                        one -> one.get("message").asText())
                .contains(
                        tuple("launcher", "INFO", "Belfry is ready at " + server.url()),
                        tuple("postgresql", "INFO", "database system is ready to accept connections"),
                        tuple("server", "ERROR", "Refused " + TEXT + "********"),
                        tuple("application", "INFO", "Printed blå \"x\""),
                        tuple("launcher", "INFO", "Belfry has stopped"))
                .noneMatch(entry -> entry.toList().contains("forged"));
        assertThat(Json.each(entries, "/exception")).anyMatch(trace -> trace.contains(TEXT + "********\n\tat "));
        assertThat(entries)
                .filteredOn(one -> one.get("level").asText().equals("DEBUG"))
                .isNotEmpty()
                .allMatch(one -> one.get("logger").asText().startsWith("org.belfry."));
        assertThat(output).doesNotContain(server.admin().token(), server.brokerPassword(), server.databasePassword());
        assertThat(entries)
                .containsAll(entriesIn(server.log()))
                .containsAll(entriesIn(Files.readString(server.directory().resolve("logs/postgres.log"))));
    }

    @Test
    void theReasonForARefusedStartIsJsonToo() {
        try (Launched server =
                new Launched("json-refusal", Map.of("belfry.log.format", "json", "belfry.server.commands", "absent"))) {
            server.launch();
            await().until(() -> !server.launcher().isAlive());

            assertThat(entriesIn(server.launcher().output())).singleElement().satisfies(entry -> {
                assertThat(entry.get("level").asText()).isEqualTo("ERROR");
                assertThat(entry.get("message").asText()).contains("absent");
            });
        }
    }

    @Test
    void aHigherLevelLeavesTheRestOutOfTheTextLog() {
        try (Launched server = Launched.start("quiet-log", Map.of("belfry.log.level", "warn"))) {
            say(server, "hello");

            eventually(() -> assertThat(server.log()).contains(" SEVERE [shop] Refused hello", "Printed hello"));
            assertThat(server.log()).doesNotContain(" INFO [");
            assertThat(server.launcher().output()).contains("Printed hello").doesNotContain("Refused");
        }
    }

    private static void say(Launched server, String text) {
        server.deploy(ShrinkWrap.create(WebArchive.class, "shop.war").addClass(Talkative.class));
        server.anonymous().get("/shop/say?{}", text).ok();
    }

    private static List<JsonNode> entriesIn(String log) {
        List<JsonNode> entries = log.lines().map(Json::parse).toList();
        assertThat(entries).isNotEmpty().allSatisfy(entry -> {
            assertThat(Instant.parse(entry.get("time").asText())).isInThePast();
            assertThat(entry.get("level").asText()).isIn("DEBUG", "INFO", "WARN", "ERROR");
        });
        return entries;
    }
}
