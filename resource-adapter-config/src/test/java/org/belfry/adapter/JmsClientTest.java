package org.belfry.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import jakarta.jms.JMSContext;
import jakarta.jms.JMSRuntimeException;
import jakarta.jms.JMSSecurityRuntimeException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.belfry.adapter.listener.ListenerSpec;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker.Waiting;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Artemis's own JMS client, over TCP. */
class JmsClientTest extends OnTokenHolders {
    private final ActiveMQConnectionFactory factory =
            new ActiveMQConnectionFactory("tcp://127.0.0.1:" + node.tcpPort());

    @AfterEach
    void disconnect() {
        factory.close();
    }

    @Test
    void ownersDoNotShareDuplicateKeys() throws Exception {
        node.broker.openInboxes(List.of(us, them));
        for (String owner : new String[] {us, us, them}) {
            try (JMSContext jms = as(owner, "creator")) {
                jms.createProducer()
                        .setProperty("_AMQ_DUPL_ID", "same")
                        .setProperty(Addresses.OWNER_PROPERTY, "default")
                        .send(jms.createQueue(Addresses.INBOX), "x".repeat(150 * Node.KIB));
            }
        }
        assertThat(List.of(inbox.take().owner(), inbox.take().owner())).containsExactlyInAnyOrder(us, them);
        await().until(() -> node.broker.depth(Addresses.inbox(us)) == 0);
        assertThat(inbox).isEmpty();
    }

    @Test
    void twoOwnersKeepSubscriptionsOfOneNameAndClientId() {
        try (JMSContext ours = as(us, "consumer");
                JMSContext theirs = as(them, "consumer")) {
            ours.setClientID("shop");
            theirs.setClientID("shop");
            var ourDurable = ours.createDurableConsumer(ours.createTopic(Addresses.topic(us, "all")), "d");
            var theirDurable = theirs.createDurableConsumer(theirs.createTopic(Addresses.topic(them, "all")), "d");
            var ourShared = ours.createSharedDurableConsumer(ours.createTopic(Addresses.topic(us, "all")), "s");
            var theirShared = theirs.createSharedDurableConsumer(theirs.createTopic(Addresses.topic(them, "all")), "s");
            var ourPlain = ours.createConsumer(ours.createTopic(Addresses.topic(us, "all")));
            node.sendTo(Addresses.topic(us, "all"), us);
            node.sendTo(Addresses.topic(them, "all"), them);

            assertThat(ourDurable.receiveBody(String.class)).isEqualTo(us);
            assertThat(ourShared.receiveBody(String.class)).isEqualTo(us);
            assertThat(ourPlain.receiveBody(String.class)).isEqualTo(us);
            assertThat(theirDurable.receiveBody(String.class)).isEqualTo(them);
            assertThat(theirShared.receiveBody(String.class)).isEqualTo(them);
        }
    }

    @Test
    void aTopicsBacklogIsThatOfItsSlowestSubscriber() {
        String topic = Addresses.topic(us, "orders");
        try (JMSContext jms = as(us, "consumer")) {
            for (String subscriber : List.of("first", "second")) {
                jms.createSharedDurableConsumer(jms.createTopic(topic), subscriber)
                        .close();
                node.sendTo(topic, subscriber);
            }
        }

        await().untilAsserted(() -> assertThat(node.broker.topicBacklogs()).containsEntry(topic, 2L));
    }

    @Test
    void aTokenHolderCannotTellThatOthersQueuesExist() throws Exception {
        node.broker.openInboxes(List.of(them));
        try (var sessions = factory.getServerLocator().createSessionFactory();
                ClientSession session =
                        sessions.createSession("token", service.token(us, "consumer"), false, true, true, false, 0)) {
            assertThat(session.queueQuery(SimpleString.of(Addresses.port(us, PORT)))
                            .isExists())
                    .isTrue();
            for (String name : new String[] {Addresses.port(them, PORT), Addresses.DELIVERIES, "activemq.management"}) {
                assertThat(session.queueQuery(SimpleString.of(name)).isExists()).isFalse();
                assertThat(session.addressQuery(SimpleString.of(name)).isExists())
                        .isFalse();
            }
            assertThat(session.queueQuery(SimpleString.of(Addresses.INBOX)).getConsumerCount())
                    .isZero();
            assertThat(session.addressQuery(SimpleString.of(Addresses.INBOX)).getQueueNames())
                    .containsExactly(SimpleString.of(Addresses.INBOX));
        }
    }

    @Test
    void evenAnAdministratorCannotReadTheInboxOrForgeANotification() {
        try (JMSContext jms = as(us, "creator", "consumer", "admin")) {
            assertThatThrownBy(() -> jms.createConsumer(jms.createQueue(Addresses.INBOX)))
                    .isInstanceOf(JMSSecurityRuntimeException.class);
            assertThatThrownBy(() -> jms.createProducer().send(jms.createQueue(Addresses.port(us, PORT)), "forged"))
                    .isInstanceOf(JMSSecurityRuntimeException.class);
        }
    }

    @Test
    void aRolledBackMessageWaitsWithItsEventWhileOthersGoOn() {
        String queue = Addresses.port(us, PORT);
        node.sendTo(queue, "a1", "a2", "b1");
        List<String> seen = new ArrayList<>();
        try (JMSContext jms =
                factory.createContext("token", service.token(us, "consumer"), JMSContext.SESSION_TRANSACTED)) {
            var consumer = jms.createConsumer(jms.createQueue(queue));
            long notBefore = System.nanoTime();
            while (seen.size() < 5) {
                String body = consumer.receiveBody(String.class);
                seen.add(body);
                if (body.equals("a1")) {
                    assertThat(System.nanoTime() - notBefore).isPositive();
                    notBefore = System.nanoTime()
                            + Node.BACKOFF
                                    .after(Collections.frequency(seen, "a1"))
                                    .toNanos();
                    jms.rollback();
                } else {
                    jms.commit();
                }
            }
        }
        assertThat(seen).containsSubsequence("a1", "a1", "a1", "a2").contains("b1");
        assertThat(node.awaitDeadLetters(us, PORT))
                .singleElement()
                .asString()
                .startsWith("a1: The consumer rolled it back");
    }

    @Test
    void aBadMessageDoesNotTakeTheOthersOfItsTransactionWithIt() {
        String queue = Addresses.port(us, PORT);
        node.sendTo(queue, "a1", "b1", "c1", "a2");
        List<String> committed = new ArrayList<>();
        try (JMSContext jms =
                factory.createContext("token", service.token(us, "consumer"), JMSContext.SESSION_TRANSACTED)) {
            var consumer = jms.createConsumer(jms.createQueue(queue));
            while (node.broker.depth(queue) > 0) {
                List<String> batch = Stream.generate(() -> consumer.receiveBody(String.class, 150))
                        .takeWhile(Objects::nonNull)
                        .toList();
                if (batch.contains("b1")) {
                    jms.rollback();
                } else {
                    jms.commit();
                    committed.addAll(batch);
                }
            }
        }
        assertThat(committed).containsExactlyInAnyOrder("a1", "c1", "a2").containsSubsequence("a1", "a2");
        assertThat(node.deadLetters(us, PORT)).extracting(Waiting::body).containsExactly("b1");
    }

    @Test
    void oneOwnersInboxBacklogHoldsUpNoOther() throws Exception {
        stopReading();
        node.broker.openInboxes(List.of(us, them));
        try (JMSContext jms =
                factory.createContext("token", service.token(them, "creator"), JMSContext.SESSION_TRANSACTED)) {
            var producer = jms.createProducer();
            IntStream.range(0, 100).forEach(i -> producer.send(jms.createQueue(Addresses.INBOX), "flood"));
            jms.commit();
        }
        String large = "x".repeat(150 * Node.KIB);
        long largeFiles = largeMessageFiles();
        Semaphore permits = new Semaphore(0);
        ListenerSpec spec = new ListenerSpec();
        spec.setServiceQueue(Addresses.INBOX);
        spec.setMaxSession(2);
        try (JMSContext jms = as(us, "creator");
                Mdb mdb = node.deploy(spec, (body, message) -> permits.acquire(body.equals("flood") ? 1 : 0))) {
            await().until(() -> permits.getQueueLength() == 2);
            jms.createProducer().send(jms.createQueue(Addresses.INBOX), large);
            mdb.awaitExactly(large);
            await().until(() -> largeMessageFiles() <= largeFiles);

            permits.release(100);
            await().until(() -> node.broker.depth(Addresses.inbox(them)) == 0);
            assertThat(mdb.taken()).hasSize(101);
        }
    }

    private static long largeMessageFiles() throws IOException {
        try (Stream<Path> files = Files.list(directory.resolve("large-messages"))) {
            return files.count();
        }
    }

    @Test
    void aLoginIsNeeded() {
        assertThatThrownBy(() -> factory.createContext().close()).isInstanceOf(JMSRuntimeException.class);
        assertThatThrownBy(() -> factory.createContext(Node.USER, "wrong").close())
                .isInstanceOf(JMSSecurityRuntimeException.class);
    }

    private JMSContext as(String owner, String... roles) {
        return factory.createContext("token", service.token(owner, roles));
    }
}
