package org.belfry.acceptance.consumers;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import java.util.Map;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Waiting;
import org.junit.jupiter.api.Test;

class TopicTest extends OnSharedServer {
    @Test
    void aTopicsSubscriberFollowsAGroupThatIsDeletedAndMadeAgain() {
        owner.group("mine", "@severity = 10");
        try (JMSContext jms = server.jms()) {
            JMSConsumer topic = jms.createConsumer(jms.createTopic("belfry." + owner.key() + ".group.mine"));
            owner.publish(Map.of("globalInstanceId", "ten", "severity", 10));
            owner.publish(Map.of("globalInstanceId", "twenty", "severity", 20));

            owner.delete("groups/mine").ok();
            owner.group("mine", "@severity = 20");
            owner.delete("events/twenty").ok();

            assertThat(Stream.generate(() -> Json.parse(topic.receiveBody(String.class, Waiting.USUAL.toMillis())))
                            .limit(4)
                            .map(one -> one.get("type").asText() + " "
                                    + one.get("globalInstanceId").asText()))
                    .containsExactly("CREATE ten", "REMOVE ten", "CREATE twenty", "REMOVE twenty");
        }
    }
}
