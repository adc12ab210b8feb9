package org.belfry.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.stomp.Command;
import io.vertx.ext.stomp.Frame;
import io.vertx.ext.stomp.StompClient;
import io.vertx.ext.stomp.StompClientConnection;
import io.vertx.ext.stomp.StompClientOptions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker.Outgoing;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class StompTest extends OnTokenHolders {
    private static final Vertx VERTX = Vertx.vertx();

    private final BlockingQueue<Frame> frames = new LinkedBlockingQueue<>();
    private final BlockingQueue<Frame> errors = new LinkedBlockingQueue<>();

    @AfterAll
    static void stopClients() throws Exception {
        done(VERTX.close());
    }

    @Test
    void publishesDurablyAsItsOwnOwnerWhateverItClaims() throws Exception {
        StompClientConnection client = connect(service.token(us, "creator"));
        String large = "ж".repeat(150 * Node.KIB);
        for (String body : new String[] {"{\"msg\":\"Привет 🔔\"}", large}) {
            done(client.send(Addresses.INBOX, headers(Addresses.OWNER_PROPERTY, them), Buffer.buffer(body)));
            assertThat(inbox.take()).isEqualTo(new Arrival(us, body, true));
        }
    }

    @Test
    void consumesItsPortAndANackLosesNothing() throws Exception {
        String token = service.token(us, "consumer");
        String queue = Addresses.port(us, PORT);
        node.sendTo(queue, "a1 🔔");
        StompClientConnection first = connect(token);
        first.subscribe(queue, headers("ack", "client-individual"), frames::add);
        first.nack(frames.take().getAck());
        await().until(() -> node.broker.portState(us, PORT).consumers() == 0);

        StompClientConnection second = connect(token);
        second.subscribe(queue, headers("ack", "client-individual"), frames::add);
        Frame again = frames.take();
        assertThat(again.getBodyAsString()).isEqualTo("a1 🔔");
        done(second.ack(again.getAck()));
        await().until(() -> node.broker.portState(us, PORT).waiting() == 0);

        node.broker.ping(us, PORT);
        assertThat(service.pings).containsExactly(PORT);
        assertThat(frames).isEmpty();
    }

    @Test
    void whatIsNeverAcknowledgedBecomesADeadLetterThatCanBeRetried() throws Exception {
        String queue = Addresses.port(us, PORT);
        node.broker.send(List.of(new Outgoing(queue, "a1", "key", "a", Map.of())));
        for (int i = 0; i < Node.BACKOFF.attempts(); i++) {
            StompClientConnection client = connect(service.token(us, "consumer"));
            client.subscribe(queue, headers("ack", "client-individual"), frames::add);
            client.nack(frames.take().getAck());
            await().until(() -> node.broker.portState(us, PORT).consumers() == 0);
        }
        await().until(() -> node.broker.portState(us, PORT).dead() == 1);

        assertThat(node.retry(us, PORT)).isEqualTo(1);
        assertThat(node.bodiesIn(queue)).containsExactly("a1");
    }

    @Test
    void aNackCountsOnlyForItsOwnMessage() throws Exception {
        String queue = Addresses.port(us, PORT);
        node.sendTo(queue, "a1", "b1", "b2", "c1");
        for (int i = 0; i < Node.BACKOFF.attempts(); i++) {
            StompClientConnection client = connect(service.token(us, "consumer"));
            BlockingQueue<Frame> received = new LinkedBlockingQueue<>();
            client.subscribe(queue, headers("ack", "client-individual"), received::add);
            Frame frame = received.take();
            for (; !frame.getBodyAsString().equals("b1"); frame = received.take()) {
                assertThat(frame.getBodyAsString()).isNotEqualTo("b2");
            }
            client.nack(frame.getAck());
            await().until(() -> node.broker.portState(us, PORT).consumers() == 0);
        }
        StompClientConnection last = connect(service.token(us, "consumer"));
        last.subscribe(queue, headers("ack", "client-individual"), frame -> last.ack(frame.getAck()));
        assertThat(node.awaitDeadLetters(us, PORT)).containsExactly("b1: The consumer sent a NACK");
    }

    @Test
    void disconnectingIsNoAttemptButCrashingIs() throws Exception {
        String queue = Addresses.port(us, PORT);
        node.sendTo(queue, "a1");
        for (int i = 0; i < 2 * Node.BACKOFF.attempts(); i++) {
            StompClientConnection client = connect(service.token(us, "consumer"));
            client.subscribe(queue, headers("ack", "client-individual"), frames::add);
            frames.take();
            if (i < Node.BACKOFF.attempts()) {
                client.disconnect();
            } else {
                client.close();
            }
            await().until(() -> node.broker.portState(us, PORT).consumers() == 0);
        }
        assertThat(node.awaitDeadLetters(us, PORT)).singleElement().asString().contains("connection was lost");
    }

    @Test
    void consumesItsTopicUntilItUnsubscribes() throws Exception {
        String topic = Addresses.topic(us, "all");
        StompClientConnection client = connect(service.token(us, "consumer"));
        done(client.subscribe(topic, frames::add));
        awaitSubscribed(topic, true);
        node.sendTo(topic, "a1");
        assertThat(frames.take().getBodyAsString()).isEqualTo("a1");
        done(client.unsubscribe(topic));
        awaitSubscribed(topic, false);
    }

    @Test
    void twoOwnersKeepDurableSubscriptionsOfOneName() throws Exception {
        for (String owner : new String[] {us, them}) {
            StompClientConnection client = connect(service.token(owner, "consumer"));
            done(client.subscribe(
                    Addresses.topic(owner, "all"), headers("durable-subscription-name", "d"), frames::add));
            done(client.unsubscribe(Addresses.topic(owner, "all")));
            node.sendTo(Addresses.topic(owner, "all"), owner);
        }
        StompClientConnection client = connect(service.token(us, "consumer"));
        done(client.subscribe(Addresses.topic(us, "all"), headers("durable-subscription-name", "d"), frames::add));
        assertThat(frames.take().getBodyAsString()).isEqualTo(us);

        done(client.unsubscribe(Addresses.topic(us, "all"), headers("durable-subscription-name", "d")));
        awaitSubscribed(Addresses.topic(us, "all"), false);
        awaitSubscribed(Addresses.topic(them, "all"), true);
    }

    @Test
    void anotherOwnersPortLooksLikeNoPort() throws Exception {
        assertThat(refusal(Addresses.port(them, PORT))).isEqualTo(refusal(Addresses.port(them, "absent")));
    }

    @Test
    void clientsShareAPortWithPartitions() throws Exception {
        node.broker.openPort(us, PORT, true, 4);
        Ledger ledger = new Ledger();
        for (String name : new String[] {"first", "second"}) {
            StompClientConnection client = connect(service.token(us, "consumer"));
            done(client.subscribe(Addresses.port(us, PORT), headers("ack", "client-individual"), frame -> {
                ledger.apply(name, frame.getBodyAsString());
                client.ack(frame.getAck());
            }));
            ledger.send(node.broker, us, PORT, 2);
        }
        ledger.awaitAll();
        ledger.send(node.broker, us, PORT, 1);
        ledger.awaitAll();
        assertThat(ledger.takeConsumers()).hasSize(2);
    }

    @Test
    void aRoleIsNeeded() throws Exception {
        connect(service.token(us, "consumer")).send(Addresses.INBOX, Buffer.buffer("{}"));
        assertThat(errors.take().getHeader("message")).contains("Error sending");
        connect(service.token(us, "creator")).subscribe(Addresses.port(us, PORT), frames::add);
        assertThat(errors.take().getHeader("message")).contains("Error creating subscription");
        assertThat(inbox).isEmpty();
    }

    @Test
    void aWrongPasswordIsRefused() throws Exception {
        client("wrong").connect(node.tcpPort(), "127.0.0.1");
        assertThat(errors.take().getHeader("message")).contains("password is invalid");
    }

    @Test
    void revokingATokenEndsItsConnection() throws Exception {
        String token = service.token(us, "consumer");
        done(connect(token).subscribe(Addresses.port(us, PORT), frames::add));
        service.tokens.remove(token);
        assertThat(errors.take().getHeader("message")).contains("no longer valid");
        await().until(() -> node.broker.portState(us, PORT).consumers() == 0);
    }

    private String refusal(String destination) throws Exception {
        connect(service.token(us, "consumer", "admin")).subscribe(destination, frames::add);
        return errors.take().getHeader("message").replace(destination, "");
    }

    private StompClientConnection connect(String token) throws Exception {
        return done(client(token).connect(node.tcpPort(), "127.0.0.1"));
    }

    private StompClient client(String token) {
        var options = new StompClientOptions().setLogin(Node.USER).setPasscode(token);
        return StompClient.create(VERTX, options).errorFrameHandler(errors::add).writingFrameHandler(frame -> {
            if (frame.getCommand() == Command.CONNECT) {
                frame.addHeader("client-id", "shop");
            }
        });
    }

    private static Map<String, String> headers(String name, String value) {
        return new HashMap<>(Map.of(name, value));
    }

    private static <T> T done(Future<T> future) throws Exception {
        return future.toCompletionStage().toCompletableFuture().get();
    }
}
