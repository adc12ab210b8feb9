package org.belfry.service.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Random;
import org.belfry.BelfryException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BrokerAwayTest extends OnCore {
    @BeforeEach
    void addWebhook() {
        node.subscribe("hook", "@severity >= 50", "webhook");
    }

    @Test
    void aWebhookGoesOnAndAPortGetsTheSameLater() {
        broker.away = true;
        node.publish("a", 50);
        node.update("a", 60);
        assertThatThrownBy(node::relay).hasMessage("The broker is away");
        assertThat(heard("hook")).containsExactly("CREATE a 1", "UPDATE a 2");
        assertThat(heard("severe")).isEmpty();

        broker.away = false;
        node.remove("a");
        node.relay();
        assertThat(heard("hook"))
                .containsExactly("CREATE a 1", "UPDATE a 2", "REMOVE a 3")
                .isEqualTo(heard("severe"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void eachGetsEveryNotificationOnceThroughOutagesAndFullQueues(int seed) {
        Random random = new Random(seed);
        for (int step = 0; step < 60; step++) {
            switch (random.nextInt(5)) {
                case 0 -> broker.away = !broker.away;
                case 1 -> broker.room.put(address(random.nextBoolean() ? "hook" : "severe"), (long) random.nextInt(2));
                case 2 -> relayAsFarAsPossible();
                default -> node.publish("e" + step, 50);
            }
        }
        broker.away = false;
        broker.room.clear();
        node.relay();

        Map<String, Long> stored = node.query("severe");
        assertThat(apply(Map.of(), received("hook"))).isEqualTo(stored);
        assertThat(heard("hook")).hasSize(stored.size()).isEqualTo(heard("severe"));
    }

    private void relayAsFarAsPossible() {
        try {
            node.relay();
        } catch (BelfryException e) {
            assertThat(broker.away).isTrue();
        }
    }
}
