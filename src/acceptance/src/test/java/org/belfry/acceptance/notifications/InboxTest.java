package org.belfry.acceptance.notifications;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.belfry.acceptance.harness.Waiting.eventually;

import jakarta.jms.JMSContext;
import jakarta.jms.JMSProducer;
import jakarta.jms.Queue;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.belfry.acceptance.harness.OnSharedServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A JMS producer that holds one of the owner's tokens. */
class InboxTest extends OnSharedServer {
    private final ActiveMQConnectionFactory broker = new ActiveMQConnectionFactory(server.brokerUrl());
    private final JMSContext jms =
            broker.createContext("token", owner.as("creator").token(), JMSContext.SESSION_TRANSACTED);
    private final Queue inbox = jms.createQueue("belfry.inbox");
    private final JMSProducer producer = jms.createProducer();

    @AfterEach
    void disconnect() {
        jms.close();
        broker.close();
    }

    @Test
    void takesTextAndBytesInAnyFormatAndOnlyWhatWasCommitted() {
        producer.send(inbox, event("rolled back"));
        jms.rollback();
        producer.send(inbox, event("text"));
        producer.send(inbox, ("[" + event("bytes é") + "," + event("second of two") + "]").getBytes(UTF_8));
        producer.send(inbox, "<CommonBaseEvent extensionName='Letter' msg='xml'/>");
        jms.commit();

        eventually(() -> assertThat(stored()).containsExactlyInAnyOrder("text", "bytes é", "second of two", "xml"));
    }

    @Test
    void passesOnTheTraceOfAMessage() {
        owner.group("letters", "@extensionName = 'Letter'");
        producer.setProperty("traceparent", "00-" + "a".repeat(32) + "-" + "b".repeat(16) + "-01")
                .setProperty("tracestate", "shop=1")
                .send(inbox, event("traced"));
        jms.commit();

        eventually(() -> assertThat(owner.get("groups/letters/notifications").each("/tracestate"))
                .containsExactly("shop=1"));
    }

    @Test
    void parksBadMessagesWithTheirReasonsAndHoldsUpNoOther() {
        producer.setProperty("JMSXGroupID", "one after another");
        producer.send(inbox, "[" + event("beside a bad one") + ", {\"severity\": \"loud\"}]");
        producer.send(inbox, Map.<String, Object>of("msg", "a map"));
        producer.send(inbox, event("good"));
        jms.commit();

        eventually(() -> assertThat(stored()).containsExactly("good"));
        assertThat(owner.get("inbox/parked").each("/reason"))
                .satisfiesExactlyInAnyOrder(
                        reason -> assertThat(reason).contains("severity"),
                        reason -> assertThat(reason).contains("text and bytes"));
        assertThat(server.newOwner().get("inbox/parked").items()).isEmpty();
    }

    @Test
    void aParkedMessageIsKeptWholeAndCanBeRetried() {
        String letter = "{\"globalInstanceId\": \"taken\", \"extensionName\": \"Letter\", \"msg\": \"second\"}";
        owner.publish(Map.of("globalInstanceId", "taken", "msg", "first"));
        producer.send(inbox, letter);
        jms.commit();
        eventually(() -> assertThat(owner.get("inbox/parked").items()).hasSize(1));
        String parked = "inbox/parked/" + owner.get("inbox/parked").text("/items/0/id");

        owner.post(parked + "/retry").problem(409);
        assertThat(owner.get(parked).ok().body()).isEqualTo(letter);

        owner.delete("events/taken").ok();
        owner.post(parked + "/retry").ok();
        assertThat(stored()).containsExactly("second");
        assertThat(owner.get("inbox/parked").items()).isEmpty();
    }

    @Test
    @Tag("slow")
    void anotherOwnersMessagePassesThisOwnersBacklog() {
        var other = server.newOwner();
        try (JMSContext theirs =
                        broker.createContext("token", other.as("creator").token());
                JMSContext operator = server.jms()) {
            eventually(() -> assertThatCode(
                            () -> operator.createBrowser(operator.createQueue("belfry." + other.key() + ".inbox"))
                                    .getEnumeration())
                    .doesNotThrowAnyException());
            producer.setProperty("JMSXGroupID", "one after another");
            IntStream.range(0, 3000).forEach(i -> producer.send(inbox, "{}"));
            producer.send(inbox, event("last"));
            jms.commit();

            theirs.createProducer().send(inbox, event("prompt"));
            eventually(() -> assertThat(
                            other.get("events?selector={}", "@msg = 'prompt'").items())
                    .hasSize(1));
            assertThat(stored()).isEmpty();
        }
    }

    private static String event(String msg) {
        return "{\"extensionName\": \"Letter\", \"msg\": \"" + msg + "\"}";
    }

    private List<String> stored() {
        return owner.get("events?selector={}", "@extensionName = 'Letter'").each("/msg");
    }
}
