package org.belfry.acceptance.consumers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import jakarta.jms.JMSContext;
import jakarta.jms.Queue;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Reply;
import org.junit.jupiter.api.Test;

/** A listener port with partitions, as its administrator and its JMS clients see it. */
class PartitionsTest extends OnSharedServer {
    @Test
    void consumersShareAPortOnceItHasPartitions() {
        put(Map.of("type", "listener-port")).expect(201);
        Set<String> busy = ConcurrentHashMap.newKeySet();
        try (var broker = new ActiveMQConnectionFactory(server.brokerUrl());
                JMSContext first =
                        broker.createContext("token", owner.as("consumer").token());
                JMSContext second = first.createContext(JMSContext.AUTO_ACKNOWLEDGE)) {
            Queue port = first.createQueue("belfry." + owner.key() + ".port.shared");
            eventually(() -> first.createConsumer(port).setMessageListener(message -> busy.add("first")));
            second.createConsumer(port).setMessageListener(message -> busy.add("second"));

            assertThat(put(Map.of("type", "listener-port", "partitions", 4))
                            .expect(200)
                            .body())
                    .contains("\"partitions\":4");
            eventually(() -> {
                owner.post(
                        "events",
                        IntStream.range(0, 10)
                                .mapToObj(i -> Map.of("msg", "m" + i))
                                .toList());
                assertThat(busy).hasSize(2);
            });
        }
    }

    @Test
    void partitionsAreAWholeNumberAndDoNotGoWithBatches() {
        for (Object wrong : List.of(0, 257, 1.5, "4")) {
            assertThat(put(Map.of("type", "listener-port", "partitions", wrong))
                            .expect(400)
                            .body())
                    .contains("target.partitions must be a whole number from 1 to 256");
        }
        assertThat(put(Map.of("type", "listener-port", "partitions", 2, "batch", 2))
                        .expect(400)
                        .body())
                .contains("cannot both be above 1");
    }

    private Reply put(Map<String, Object> target) {
        return owner.put("subscriptions/shared", Map.of("target", target));
    }
}
