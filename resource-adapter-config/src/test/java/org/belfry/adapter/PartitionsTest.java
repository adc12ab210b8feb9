package org.belfry.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.belfry.internal.link.Addresses;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A port with partitions on the embedded broker. */
class PartitionsTest extends OnTokenHolders {
    private final Ledger ledger = new Ledger();
    private final List<Client> clients = new ArrayList<>();

    /** Polls as a listener container does, with the JMS client's defaults. */
    private final class Client {
        private final FutureTask<Boolean> loop;
        private volatile boolean leaving;

        Client(String name, int sessionMode, Predicate<String> fails) {
            String token = service.token(us, "consumer");
            loop = new FutureTask<>(() -> {
                try (var factory = new ActiveMQConnectionFactory(StockBroker.url(node.tcpPort()));
                        JMSContext jms = factory.createContext("token", token, sessionMode)) {
                    JMSConsumer consumer = jms.createConsumer(jms.createQueue(Addresses.port(us, PORT)));
                    while (!leaving) {
                        Message message = consumer.receive(100);
                        if (message != null && fails.test(message.getBody(String.class))) {
                            jms.rollback();
                        } else if (message != null) {
                            ledger.apply(name, message.getBody(String.class));
                            if (jms.getTransacted()) {
                                jms.commit();
                            }
                        }
                    }
                }
                return true;
            });
            clients.add(this);
            new Thread(loop).start();
        }

        Client(String name) {
            this(name, JMSContext.SESSION_TRANSACTED, body -> false);
        }

        void leave() throws Exception {
            leaving = true;
            loop.get();
        }
    }

    @AfterEach
    void disconnect() throws Exception {
        for (Client client : clients) {
            client.leave();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {JMSContext.SESSION_TRANSACTED, JMSContext.AUTO_ACKNOWLEDGE})
    void thoseWhoComeLaterShareTheBacklogAndOneTooManyStandsBy(int mode) throws Exception {
        partitions(4);
        send(15);
        Client first = new Client("a", mode, body -> false);
        await().until(() -> ledger.hasSeen("a"));
        List.of("b", "c", "d").forEach(name -> new Client(name, mode, body -> false));
        awaitConsumers(4);
        new Client("e", mode, body -> false);
        awaitConsumers(5);
        send(2);
        ledger.awaitAll();
        assertThat(ledger.takeConsumers()).containsExactlyInAnyOrder("a", "b", "c", "d");

        first.leave();
        send(2);
        ledger.awaitAll();
        assertThat(ledger.takeConsumers()).contains("e");
        assertThat(ledger.repeats()).isZero();
    }

    @Test
    void orderHoldsWhileConsumersFailComeAndGoAndThePartitionsChange() throws Exception {
        Random random = new Random(7);
        Set<String> failed = ConcurrentHashMap.newKeySet();
        for (int count : new int[] {1, 3, 8, 2, 1, 5, 16, 1, 4}) {
            send(3);
            String name = "client" + clients.size();
            new Client(name, JMSContext.SESSION_TRANSACTED, body -> body.hashCode() % 23 == 0 && failed.add(body));
            ledger.takeConsumers();
            await().until(() -> !ledger.takeConsumers().isEmpty() || ledger.finishedEvents() == Ledger.EVENTS);
            partitions(count);
            if (clients.size() > 3) {
                clients.remove(random.nextInt(clients.size())).leave();
            }
        }
        ledger.awaitAll();
        assertThat(node.awaitDeadLetters(us, PORT)).isEmpty();
        assertThat(ledger.repeats()).isZero();
    }

    @Test
    void aPartitionWaitsForItsHolderAndMovesWhenThatCrashes() throws Exception {
        partitions(4);
        send(3);
        try (TcpProxy proxy = new TcpProxy(node.tcpPort());
                var factory = new ActiveMQConnectionFactory(StockBroker.url(proxy.port()));
                JMSContext jms =
                        factory.createContext("token", service.token(us, "consumer"), JMSContext.CLIENT_ACKNOWLEDGE)) {
            JMSConsumer hung = jms.createConsumer(jms.createQueue(Addresses.port(us, PORT)));
            assertThat(hung.receiveBody(String.class)).isEqualTo("e0:1");
            List.of("b", "c", "d").forEach(Client::new);
            await().until(() -> ledger.finishedEvents() > Ledger.EVENTS / 2);
            assertThat(node.bodiesIn(Addresses.port(us, PORT))).contains("e0:2", "e0:3");
            proxy.cut();
            ledger.awaitAll();
        }
    }

    @Test
    void anMdbSharesWithAClientUntilThePortLosesItsPartitions() throws Exception {
        CountDownLatch called = new CountDownLatch(1);
        CompletableFuture<Boolean> shared = new CompletableFuture<>();
        var spec = Node.onPort(PORT);
        spec.setOwner(us);
        try (Mdb mdb = node.deploy(spec, (body, message) -> {
            called.countDown();
            shared.join();
            ledger.apply("mdb", body);
        })) {
            send(2);
            called.await();
            new Client("client");
            awaitConsumers(2);
            partitions(2);
            send(3);
            shared.complete(true);
            ledger.awaitAll();
            send(1);
            ledger.awaitAll();
            assertThat(ledger.takeConsumers()).containsExactlyInAnyOrder("mdb", "client");

            node.awaitDeadLetters(us, PORT);
            partitions(1);
            send(2);
            ledger.awaitAll();
            assertThat(ledger.takeConsumers()).hasSize(1);
            assertThat(mdb.taken()).doesNotHaveDuplicates();
        }
    }

    @Test
    void aPagedBacklogIsSharedInOrder() {
        partitions(3);
        node.sendTo(
                Addresses.port(us, PORT),
                "x".repeat(45 * Node.KIB),
                "y".repeat(45 * Node.KIB),
                "z".repeat(45 * Node.KIB));
        send(10);
        List.of("a", "b", "c")
                .forEach(name -> new Client(name, JMSContext.SESSION_TRANSACTED, body -> !body.contains(":")));
        ledger.awaitAll();
        assertThat(node.awaitDeadLetters(us, PORT)).hasSize(3);
        assertThat(ledger.takeConsumers()).hasSize(3);
    }

    private void partitions(int count) {
        node.broker.openPort(us, PORT, true, count);
    }

    private void send(int rounds) {
        ledger.send(node.broker, us, PORT, rounds);
    }

    private void awaitConsumers(int count) {
        await().until(() -> node.broker.portState(us, PORT).consumers() == count);
    }
}
