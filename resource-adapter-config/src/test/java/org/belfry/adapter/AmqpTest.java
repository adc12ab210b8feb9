package org.belfry.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.qpid.protonj2.client.Client;
import org.apache.qpid.protonj2.client.ClientOptions;
import org.apache.qpid.protonj2.client.Connection;
import org.apache.qpid.protonj2.client.ConnectionOptions;
import org.apache.qpid.protonj2.client.Delivery;
import org.apache.qpid.protonj2.client.Message;
import org.apache.qpid.protonj2.client.Receiver;
import org.apache.qpid.protonj2.client.ReceiverOptions;
import org.apache.qpid.protonj2.client.Sender;
import org.apache.qpid.protonj2.client.Session;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker.Waiting;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class AmqpTest extends OnTokenHolders {
    private final Client client = Client.create(new ClientOptions().id("shop"));

    @AfterEach
    void disconnect() {
        client.close();
    }

    @Test
    void publishesDurablyAsItsOwnOwnerWhateverItClaims() throws Exception {
        Sender sender = connect(service.token(us, "creator")).openSender(Addresses.INBOX);
        for (String body : new String[] {"Привет 🔔", "ж".repeat(150 * Node.KIB)}) {
            sender.send(Message.create(body).property(Addresses.OWNER_PROPERTY, them))
                    .awaitAccepted();
            sender.send(Message.create(body.getBytes(StandardCharsets.UTF_8))).awaitAccepted();
            assertThat(inbox.take()).isEqualTo(new Arrival(us, body, true));
            assertThat(inbox.take()).isEqualTo(new Arrival(us, body, true));
        }
    }

    @Test
    void anOversizedMessageIsRefused() throws Exception {
        Sender sender = connect(service.token(us, "creator")).openSender(Addresses.INBOX);
        assertThat(sender.send(Message.create(new byte[3 << 20]))
                        .awaitSettlement()
                        .remoteState()
                        .isAccepted())
                .isFalse();
        sender.send(Message.create("next")).awaitAccepted();
        assertThat(inbox.take().body()).isEqualTo("next");
    }

    @Test
    void consumesItsPortAndItsTopic() throws Exception {
        Connection connection = connect(service.token(us, "consumer"));
        for (String address : new String[] {Addresses.port(us, PORT), Addresses.topic(us, "all")}) {
            Receiver receiver = connection.openReceiver(address).openFuture().get();
            node.sendTo(address, "a1 🔔");
            assertThat(receiver.receive().message().body()).isEqualTo("a1 🔔");
        }
        await().until(() -> node.broker.portState(us, PORT).waiting() == 0);
    }

    @Test
    void aRefusedMessageComesAgainBeforeTheNextOfItsEventAndEachDeadLetterSaysWhy() throws Exception {
        node.sendTo(Addresses.port(us, PORT), "a1", "a2", "b1", "c1");
        Receiver receiver = connect(service.token(us, "consumer"))
                .openReceiver(Addresses.port(us, PORT), new ReceiverOptions().autoAccept(false));
        List<Object> seen = new ArrayList<>();
        while (seen.size() < 6) {
            Delivery delivery = receiver.receive();
            Object body = delivery.message().body();
            seen.add(body);
            switch (body.toString()) {
                case "a1" -> delivery.modified(true, false);
                case "c1" -> delivery.reject("amqp:invalid-field", "no such customer");
                default -> delivery.accept();
            }
        }
        assertThat(seen).containsSubsequence("a1", "a1", "a1", "a2").containsSubsequence("b1", "a2");
        assertThat(node.awaitDeadLetters(us, PORT))
                .containsExactlyInAnyOrder("a1: The consumer refused it", "c1: The consumer rejected it");
    }

    @Test
    void randomRefusalsInAPagedPortKeepEachEventsOrder() throws Exception {
        List<String> bodies = IntStream.range(0, 400)
                .mapToObj(i -> (char) ('a' + i % 9) + "%03d".formatted(i) + " ".repeat(Node.KIB))
                .toList();
        node.sendTo(Addresses.port(us, PORT), bodies.subList(0, 200).toArray(String[]::new));
        node.sendTo(Addresses.port(us, PORT), bodies.subList(200, 400).toArray(String[]::new));
        Receiver receiver = connect(service.token(us, "consumer"))
                .openReceiver(
                        Addresses.port(us, PORT),
                        new ReceiverOptions().autoAccept(false).creditWindow(100));
        Random random = new Random(7);
        List<String> refused = new ArrayList<>();
        List<String> accepted = new ArrayList<>();
        while (accepted.size() < bodies.size()) {
            Delivery delivery = receiver.receive();
            String body = delivery.message().body().toString().strip();
            if (random.nextInt(5) == 0 && Collections.frequency(refused, body) < Node.BACKOFF.attempts() - 1) {
                refused.add(body);
                delivery.modified(true, false);
            } else {
                accepted.add(body);
                delivery.accept();
            }
        }
        assertThat(accepted).doesNotHaveDuplicates();
        assertThat(accepted.stream()
                        .collect(Collectors.groupingBy(body -> body.charAt(0)))
                        .values())
                .allSatisfy(ofEvent -> assertThat(ofEvent).isSorted());
        assertThat(node.awaitDeadLetters(us, PORT)).isEmpty();
    }

    @Test
    void aMessageThatKeepsCrashingItsConsumerDiesAlone() throws Exception {
        String queue = Addresses.port(us, PORT);
        node.sendTo(queue, "a1", "b1", "c1");
        try (TcpProxy proxy = new TcpProxy(node.tcpPort())) {
            for (int i = 0; i < Node.BACKOFF.attempts(); i++) {
                Receiver receiver = client.connect(
                                "127.0.0.1",
                                proxy.port(),
                                new ConnectionOptions().user("token").password(service.token(us, "consumer")))
                        .openReceiver(queue, new ReceiverOptions().autoAccept(false));
                for (Delivery next = receiver.receive();
                        !next.message().body().equals("a1");
                        next = receiver.receive()) {
                    long before = node.broker.depth(queue);
                    next.accept();
                    await().until(() -> node.broker.depth(queue) < before);
                }
                proxy.cut();
                await().until(() -> node.broker.portState(us, PORT).consumers() == 0);
            }
        }
        await().until(() -> node.broker.portState(us, PORT).dead() == 1);
        assertThat(node.deadLetters(us, PORT)).singleElement().returns("a1", Waiting::body);
    }

    @Test
    void aTransactionPublishesAllOrNone() throws Exception {
        Session session = connect(service.token(us, "creator")).openSession();
        Sender sender = session.openSender(Addresses.INBOX);
        session.beginTransaction();
        sender.send(Message.create("rolled back"));
        session.rollbackTransaction().beginTransaction();
        sender.send(Message.create("committed"));
        session.commitTransaction();
        assertThat(inbox.take().body()).isEqualTo("committed");
    }

    @Test
    void twoOwnersKeepDurableSubscriptionsOfOneName() throws Exception {
        for (String owner : new String[] {us, them}) {
            try (Connection connection = connect(service.token(owner, "consumer"))) {
                connection
                        .openDurableReceiver(Addresses.topic(owner, "all"), "d")
                        .openFuture()
                        .get()
                        .detach();
            }
            node.sendTo(Addresses.topic(owner, "all"), owner);
        }
        Receiver ours = connect(service.token(us, "consumer")).openDurableReceiver(Addresses.topic(us, "all"), "d");
        assertThat(ours.receive().message().body()).isEqualTo(us);
        awaitSubscribed(Addresses.topic(them, "all"), true);
    }

    @Test
    void anotherOwnersPortLooksLikeNoPort() throws Exception {
        Connection connection = connect(service.token(us, "consumer", "creator", "admin"));
        String absent = Addresses.port(them, "absent");
        String present = Addresses.port(them, PORT);
        assertThat(refusal(connection, present)).isEqualTo(refusal(connection, absent));
        assertThat(refusal(connection, present + "::" + present))
                .isEqualTo(refusal(connection, absent + "::" + absent));
    }

    @Test
    void clientsShareAPortWithPartitionsAndOneTakesOverWhatTheOtherHadReadAhead() throws Exception {
        node.broker.openPort(us, PORT, true, 4);
        ReceiverOptions options = new ReceiverOptions().autoAccept(false).creditWindow(100);
        String token = service.token(us, "consumer");
        Receiver leaving = connect(token)
                .openReceiver(Addresses.port(us, PORT), options)
                .openFuture()
                .get();
        Receiver staying = connect(token)
                .openReceiver(Addresses.port(us, PORT), options)
                .openFuture()
                .get();
        Ledger ledger = new Ledger();
        ledger.send(node.broker, us, PORT, 3);
        assertThat(leaving.receive()).isNotNull();
        for (int i = 0; i < 3 * Ledger.EVENTS; i++) {
            Delivery delivery = staying.receive();
            ledger.apply("staying", (String) delivery.message().body());
            delivery.accept();
            if (i == 5) {
                leaving.close();
            }
        }
        ledger.awaitAll();
    }

    @Test
    void aWrongPasswordIsRefused() {
        assertThatThrownBy(() -> connect("wrong").openFuture().get()).hasMessageContaining("Security");
    }

    private static String refusal(Connection connection, String address) {
        Throwable receiving = catchThrowable(
                () -> connection.openReceiver(address).openFuture().get());
        Throwable sending =
                catchThrowable(() -> connection.openSender(address).openFuture().get());
        return (receiving.getMessage() + sending.getMessage()).replace(address, "");
    }

    private Connection connect(String token) throws Exception {
        return client.connect(
                "127.0.0.1",
                node.tcpPort(),
                new ConnectionOptions().user("token").password(token));
    }
}
