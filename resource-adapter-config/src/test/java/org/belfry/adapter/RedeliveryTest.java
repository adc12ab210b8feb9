package org.belfry.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.belfry.adapter.Node.OWNER;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.belfry.BelfryException;
import org.belfry.adapter.config.Backoff;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker.Outgoing;
import org.belfry.internal.link.Broker.Waiting;
import org.junit.jupiter.api.Test;

class RedeliveryTest extends OnSharedBroker {
    private final String port = node.newPort();

    @Test
    void aFailingMessageHoldsUpItsOwnGroupOnly() throws Exception {
        CountDownLatch otherGroup = new CountDownLatch(2);
        List<Boolean> redelivered = new CopyOnWriteArrayList<>();
        node.send(port, "a1", "a2", "b1", "b2");
        try (Mdb mdb = node.deploy(port, (body, message) -> {
            if (body.startsWith("b")) {
                otherGroup.countDown();
            } else if (body.equals("a1")) {
                redelivered.add(message.getJMSRedelivered());
                otherGroup.await();
                if (redelivered.size() < 3) {
                    throw new IllegalStateException("not yet");
                }
            }
        })) {
            node.awaitEmpty(port);
            assertThat(mdb.taken()).containsSubsequence("a1", "a2").hasSize(4);
            assertThat(redelivered).containsExactly(false, true, true);
        }
    }

    @Test
    void anExhaustedMessageIsADeadLetterThatSaysWhyAndCanBeRetried() throws Exception {
        AtomicBoolean broken = new AtomicBoolean(true);
        String large = "a1" + "ж".repeat(200 * Node.KIB);
        node.send(port, large, "a2");
        try (Mdb mdb = node.deploy(port, (body, message) -> {
            if (body.equals(large) && broken.get()) {
                throw new AssertionError("no such customer");
            }
        })) {
            mdb.awaitExactly("a2");
            Waiting dead = node.broker
                    .browse(Addresses.deadLetters(OWNER, port), 0, 10)
                    .get(0);
            assertThat(dead.body()).isEqualTo(large);
            assertThat(dead.properties())
                    .containsEntry(Addresses.ATTEMPTS_PROPERTY, "3")
                    .containsEntry(Addresses.FAILURE_PROPERTY, "java.lang.AssertionError: no such customer");

            broken.set(false);
            assertThat(node.retry(OWNER, port)).isEqualTo(1);
            mdb.awaitExactly("a2", large);
            assertThat(node.state(port).dead()).isZero();
        }
    }

    @Test
    void aMessageThatAnMdbHoldsIsStillListed() throws Exception {
        CountDownLatch begun = new CountDownLatch(1);
        CountDownLatch release = new CountDownLatch(1);
        node.send(port, "a1");
        try (Mdb mdb = node.deploy(port, (body, message) -> {
            begun.countDown();
            release.await();
        })) {
            begun.await();
            assertThat(node.bodiesIn(Addresses.port(OWNER, port))).containsExactly("a1");
            release.countDown();
            mdb.awaitExactly("a1");
        }
    }

    @Test
    void undeployingCostsWaitingMessagesNoAttempt() throws Exception {
        node.send(port, IntStream.range(0, 100).mapToObj(i -> "a" + i).toArray(String[]::new));
        for (int i = 0; i <= Node.BACKOFF.attempts(); i++) {
            CountDownLatch tried = new CountDownLatch(1);
            try (Mdb mdb = node.deploy(port, (body, message) -> {
                tried.countDown();
                throw new IllegalStateException("not this release");
            })) {
                tried.await();
            }
        }
        await().until(() -> node.state(port).consumers() == 0);
        assertThat(node.broker.browse(Addresses.port(OWNER, port), 0, 100))
                .last()
                .returns("a99", Waiting::body)
                .returns(0, Waiting::attempts);
    }

    @Test
    void waitingForAnInstanceOfTheMdbIsNoAttempt() throws Exception {
        String[] bodies =
                IntStream.range(0, 12).mapToObj(i -> (char) ('a' + i) + "1").toArray(String[]::new);
        node.send(port, bodies);
        CountDownLatch release = new CountDownLatch(1);
        try (Mdb mdb = node.deploy(Node.onPort(port), 2, (body, message) -> release.await())) {
            await().during(Node.BACKOFF.longest().multipliedBy(8))
                    .until(() -> node.state(port).dead() == 0);
            release.countDown();
            node.awaitEmpty(port);
            assertThat(mdb.taken()).containsExactlyInAnyOrder(bodies);
        }
    }

    @Test
    void aRetrySendsWhatIsMadeOfEachDeadLetterAndKeepsThemAllIfThatFails() {
        String dead = Addresses.deadLetters(OWNER, port);
        node.sendTo(dead, "a1", "b1", "c1");
        assertThatThrownBy(() -> node.broker.retryDeadLetters(
                        OWNER, port, 3, body -> Optional.of(body.equals("c1") ? body.substring(9) : body)))
                .isInstanceOf(BelfryException.class);
        assertThat(node.broker.retryDeadLetters(
                        OWNER, port, 2, body -> Optional.of(body + "!").filter(kept -> kept.startsWith("b"))))
                .isEqualTo(2);
        assertThat(node.bodiesIn(Addresses.port(OWNER, port))).containsExactly("b1!");
        assertThat(node.bodiesIn(dead)).containsExactly("c1");
    }

    @Test
    void oneMessageIsFoundAndReplacedOnce() {
        String dead = Addresses.deadLetters(OWNER, port);
        String queue = Addresses.port(OWNER, port);
        String large = "b1" + "ж".repeat(200 * Node.KIB);
        node.sendTo(dead, "a1", large, "c1");
        Waiting found = node.broker.find(dead, body -> body.startsWith("b")).orElseThrow();
        List<Outgoing> instead = List.of(new Outgoing(queue, "b2", null, "", Map.of()));

        assertThat(found.body()).isEqualTo(large);
        assertThat(node.broker.replace(dead, found.id(), instead)).isTrue();
        assertThat(node.broker.replace(dead, found.id(), instead)).isFalse();
        assertThat(node.broker.find(dead, body -> body.startsWith("b"))).isEmpty();
        assertThat(node.bodiesIn(queue)).containsExactly("b2");
        assertThat(node.bodiesIn(dead)).containsExactly("a1", "c1");
    }

    @Test
    void oneMessageOfAPartitionedPortIsDeletedAndOneIsPutBack() throws Exception {
        String dead = Addresses.deadLetters(OWNER, port);
        String queue = Addresses.port(OWNER, port);
        node.broker.openPort(OWNER, port, true, 2);
        node.send(port, "a1", "a2");
        node.sendTo(dead, "a3");

        long waiting = node.broker.find(queue, "a1"::equals).orElseThrow().id();
        long letter = node.broker.find(dead, "a3"::equals).orElseThrow().id();
        assertThat(node.broker.replace(queue, waiting, List.of())).isTrue();
        assertThat(node.broker.replace(dead, letter, List.of(new Outgoing(queue, "a3", null, "", Map.of()))))
                .isTrue();
        try (Mdb mdb = node.deploy(port, (body, message) -> {})) {
            mdb.awaitExactly("a2", "a3");
        }
    }

    @Test
    void aMessageThatKeepsKillingItsServerIsADeadLetter() throws Exception {
        node.send(port, "a1", "b1", "c1", "d1");
        List<Waiting> waiting = node.broker.browse(Addresses.port(OWNER, port), 0, 4);
        service.crashes.putAll(Map.of(waiting.get(0).id(), 3, waiting.get(1).id(), 1));
        List<Integer> recorded = new CopyOnWriteArrayList<>();
        try (Mdb mdb = node.deploy(port, (body, message) -> {
            if (body.equals("b1")) {
                recorded.add(service.crashes.get(waiting.get(1).id()));
            }
        })) {
            assertThat(node.awaitDeadLetters(OWNER, port))
                    .containsExactly("a1: The server died 3 times while the MDB had this message");
            assertThat(mdb.taken()).containsExactlyInAnyOrder("b1", "c1", "d1");
            assertThat(recorded).as("what a crash would have left").containsExactly(2);
            assertThat(service.crashes).isEmpty();
        }
    }

    @Test
    void theWaitDoublesUpToTheLongest() {
        Backoff backoff = new Backoff(100, Duration.ofSeconds(1), Duration.ofSeconds(30));
        assertThat(IntStream.of(1, 2, 3, 5, 6, 99)
                        .mapToLong(n -> backoff.after(n).toSeconds()))
                .containsExactly(1L, 2L, 4L, 16L, 30L, 30L);
    }
}
