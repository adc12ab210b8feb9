package org.belfry.acceptance.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import jakarta.jms.JMSContext;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.belfry.acceptance.harness.OnSharedServer;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A test that begins on the console's sign-in page. */
abstract class InBrowser extends OnSharedServer {
    @RegisterExtension
    final Tab tab = new Tab(server);

    /** Sends the inbox messages that it refuses, and waits until they are parked. */
    void park(String... bodies) {
        try (ActiveMQConnectionFactory broker = new ActiveMQConnectionFactory(server.brokerUrl());
                JMSContext jms = broker.createContext("token", owner.token())) {
            for (String body : bodies) {
                jms.createProducer().send(jms.createQueue("belfry.inbox"), body);
            }
        }
        eventually(() -> assertThat(owner.get("inbox/parked").items()).hasSize(bodies.length));
    }
}
