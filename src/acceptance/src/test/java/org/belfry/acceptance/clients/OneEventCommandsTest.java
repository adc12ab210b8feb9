package org.belfry.acceptance.clients;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import jakarta.jms.JMSContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.belfry.acceptance.harness.OnSharedServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OneEventCommandsTest extends OnSharedServer {
    @TempDir
    Path directory;

    @Test
    void anEventIsPutPatchedAndRemovedAndItsHistoryShowsIt() throws IOException {
        String id = "a/b é?";
        Path xml = Files.writeString(directory.resolve("event"), "<CommonBaseEvent msg='Größe' severity='30'/>");
        Path patch = Files.writeString(directory.resolve("patch"), "{\"msg\": \"\\u001b[2J\\nfake\"}");

        assertThat(belfry("events", "put", id, xml).out()).isEqualTo("The event " + id + " is at revision 1\n");
        belfry("events", "patch", id, "{\"severity\": 10}", "--if-revision", 1);
        Run.as(owner, "events", "patch", id, patch, "--if-revision", 1).exits(1);
        Run.as(owner, "events", "remove", id, "--if-revision", 1).exits(1);
        assertThat(Run.as(owner, "events", "put", id, "{\"serverity\": 1}")
                        .exits(1)
                        .err())
                .contains("serverity");
        belfry("events", "patch", id, patch);
        assertThat(belfry("events", "get", id).out())
                .containsPattern("severity +10")
                .contains("\\u001b[2J\\nfake");
        belfry("events", "remove", id);

        assertThat(Run.as(owner, "events", "get", id).exits(1).err()).contains(id);
        assertThat(belfry("events", "history", id).out())
                .containsSubsequence("revision 1", "+ msg: \"Größe\"", "revision 2", "~ severity: 30 -> 10", "removed")
                .doesNotContain("\u001b");
        assertThat(belfry("events", "history", id, "--json").values()).hasSize(4);
    }

    @Test
    void aTimeRangeIncludesItsStartAndNotItsEnd() {
        for (int day = 1; day <= 3; day++) {
            owner.publish(Map.of("creationTime", "2001-01-0" + day + "T00:00:00Z", "priority", day));
        }

        assertThat(belfry("query", "@priority = 1 or @priority > 1", "--since", "2001-01-02", "--json")
                        .each("/priority"))
                .containsExactly("2", "3");
        assertThat(belfry("query", "--since", "2001-01-02", "--until", "2001-01-03", "--json")
                        .each("/priority"))
                .containsExactly("2");
        assertThat(belfry("query", "--before", "2001-01-03", "--count").out()).isEqualTo("2\n");
        assertThat(belfry("query", "data/ok = true", "--since", "1h").err()).containsOnlyOnce("Warning: ");
        assertThat(Run.as(owner, "query", "@msg) or (@priority", "--since", "1h")
                        .exits(1)
                        .err())
                .isEqualTo(Run.as(owner, "query", "@msg) or (@priority").err());
        Run.as(owner, "query", "--since", "1h", "--until", "2h").exits(2);
    }

    @Test
    void aTraceCountsTheSubscriptionsThatDoNotMatchAndExplainsOne() {
        for (int n = 0; n < 12; n++) {
            owner.put(
                            "subscriptions/port" + n,
                            Map.of("selector", "@priority = " + n, "target", Map.of("type", "listener-port")))
                    .ok();
        }
        String id = owner.publish(Map.of("priority", 9));

        assertThat(belfry("events", "trace", id).out())
                .contains("port9", "Not matched: 11 subscriptions")
                .doesNotContain("port3");
        assertThat(belfry("events", "trace", id, "--all").out()).containsSubsequence("port9", "port0");
        assertThat(belfry("events", "trace", id, "--subscription", "port3").out())
                .contains("@priority = 3")
                .doesNotContain("port9");
    }

    @Test
    void parkedMessagesAreShownSavedRetriedAndDiscarded() throws IOException {
        byte[] latin = "Größe\u001b[2J".getBytes(ISO_8859_1);
        owner.publish(Map.of("globalInstanceId", "taken", "msg", "first"));
        try (ActiveMQConnectionFactory broker = new ActiveMQConnectionFactory(server.brokerUrl());
                JMSContext jms = broker.createContext("token", owner.token())) {
            jms.createProducer().send(jms.createQueue("belfry.inbox"), latin);
            eventually(() -> assertThat(belfry("parked", "--json").values()).hasSize(1));
            jms.createProducer()
                    .send(jms.createQueue("belfry.inbox"), "{\"globalInstanceId\": \"taken\", \"msg\": \"second\"}");
            eventually(() -> assertThat(belfry("parked", "--json").values()).hasSize(2));
        }
        List<String> ids = belfry("parked", "--json").each("/id");

        assertThat(belfry("status").out()).contains("Parked:     2 inbox messages");
        assertThat(belfry("parked", "show", ids.get(0)).out()).endsWith("e\\u001b[2J\n");
        belfry("parked", "show", ids.get(0), "--output", directory.resolve("body"));
        assertThat(directory.resolve("body")).hasBinaryContent(latin);
        belfry("parked", "discard", ids.get(0));
        Run.as(owner, "parked", "retry", ids.get(1)).exits(1);
        belfry("events", "remove", "taken");
        assertThat(belfry("parked", "retry", ids.get(1)).out()).isEqualTo("Published 1 event\n");
        assertThat(belfry("parked").err()).isEqualTo("There are no parked messages.\n");
    }

    private Run belfry(Object... words) {
        return Run.as(owner, words).exits(0);
    }
}
