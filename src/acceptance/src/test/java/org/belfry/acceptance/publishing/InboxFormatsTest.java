package org.belfry.acceptance.publishing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import jakarta.jms.JMSContext;
import jakarta.jms.Queue;
import java.time.Instant;
import java.util.Date;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.qpid.protonj2.client.Client;
import org.apache.qpid.protonj2.client.ConnectionOptions;
import org.apache.qpid.protonj2.client.Message;
import org.apache.qpid.protonj2.client.Sender;
import org.apache.qpid.protonj2.client.exceptions.ClientException;
import org.apache.qpid.protonj2.types.Binary;
import org.belfry.acceptance.harness.OnSharedServer;
import org.junit.jupiter.api.Test;

class InboxFormatsTest extends OnSharedServer {
    @Test
    void everyFormatComesThroughTheInboxAndWhatIsRefusedIsParked() {
        String latin = "<?xml version='1.0' encoding='ISO-8859-1'?><CommonBaseEvent msg='Größe'/>";
        try (ActiveMQConnectionFactory broker = new ActiveMQConnectionFactory(server.brokerUrl());
                JMSContext jms = broker.createContext("token", owner.token())) {
            Queue inbox = jms.createQueue("belfry.inbox");

            jms.createProducer().send(jms.createQueue("belfry.inbox"), "<CommonBaseEvent msg='from JMS'/>");
            jms.createProducer().send(inbox, latin).send(inbox, latin.getBytes(ISO_8859_1));
            jms.createProducer().send(inbox, "{\"msg\": \"one\"}\r\n{\"msg\": \"two\"}");
            jms.createProducer()
                    .send(inbox, "{\"type\": \"CREATED\", \"target\": \"POOL\", \"messageText\": \"pool\"}");
            jms.createProducer()
                    .setProperty("contentType", "application/json")
                    .setProperty("ce_specversion", "1.0")
                    .setProperty("ce_id", "1")
                    .setProperty("ce_source", "/s")
                    .setProperty("ce_type", "cloud")
                    .send(inbox, "{\"n\": 1}");
            jms.createProducer().send(inbox, "{\"msg\": \"half\"}\n{\"serverity\": 1}");
        }

        eventually(() -> {
            assertThat(owner.get("events?selector={}", "@msg and not(data/owner)")
                            .each("/msg"))
                    .containsExactlyInAnyOrder("from JMS", "Größe", "Größe", "one", "two", "pool");
            assertThat(owner.get("events?selector={}", "data/n = 1").each("/extensionName"))
                    .containsExactly("cloud");
            assertThat(owner.get("inbox/parked").each("/reason"))
                    .singleElement()
                    .asString()
                    .contains("line 2", "'severity'");
        });
    }

    @Test
    void aCloudEventOverAmqpKeepsItsAttributes() throws Exception {
        Date time = Date.from(Instant.parse("2026-01-31T09:30:00.250Z"));
        try (Client client = Client.create()) {
            Sender inbox = client.connect(
                            "127.0.0.1",
                            server.brokerPort(),
                            new ConnectionOptions().user("token").password(owner.token()))
                    .openSender("belfry.inbox");
            inbox.send(cloudEvent("1")
                            .body("{\"n\": 1}".getBytes(ISO_8859_1))
                            .contentType("application/json")
                            .property("cloudEvents:subject", "\"50%25 + é\" ")
                            .property("cloudEvents:time", time)
                            .property("cloudEvents:expires", time)
                            .property("cloudEvents:digest", new Binary(new byte[] {1, 2, -1})))
                    .awaitAccepted();
            inbox.send(cloudEvent("large")
                            .body(("{}" + " ".repeat(1_000_000)).getBytes(ISO_8859_1))
                            .contentType("application/json")
                            .property("cloudEvents:time", time))
                    .awaitAccepted();
            inbox.send(cloudEvent("2").contentType("image/png")).awaitAccepted();
        }

        eventually(() -> assertThat(owner.get("events?selector={}", "@extensionName = 'cloud'")
                        .each("/cloudEvent/source"))
                .containsExactly("/a%2Fb", "/a%2Fb", "/a%2Fb"));
        assertThat(owner.get("events?selector={}", "data/n = 1").body())
                .contains(
                        "\"subject\":\"\\\"50%25 + é\\\" \"",
                        "\"creationTime\":\"2026-01-31T09:30:00.250Z\"",
                        "\"expires\":\"2026-01-31T09:30:00.250Z\"",
                        "\"digest\":\"AQL/\"");
    }

    @Test
    void aLogThatStopsInsideAnEventIsParkedWhole() {
        try (ActiveMQConnectionFactory broker = new ActiveMQConnectionFactory(server.brokerUrl());
                JMSContext jms = broker.createContext("token", owner.token())) {
            jms.createProducer().send(jms.createQueue("belfry.inbox"), "<CommonBaseEvent msg='a'/><CommonBaseEvent ms");
        }

        eventually(() -> assertThat(owner.get("inbox/parked").body()).contains("stops in the middle"));
        assertThat(owner.get("events?selector={}", "@msg = 'a'").items()).isEmpty();
    }

    private static Message<byte[]> cloudEvent(String id) throws ClientException {
        return Message.<byte[]>create()
                .property("cloudEvents_specversion", "1.0")
                .property("cloudEvents_id", id)
                .property("cloudEvents_source", "/a%2Fb")
                .property("cloudEvents_type", "cloud");
    }
}
