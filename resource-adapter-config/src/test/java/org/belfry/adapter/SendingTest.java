package org.belfry.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.belfry.adapter.Node.OWNER;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.belfry.adapter.config.BrokerConfig;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker.Outgoing;
import org.belfry.internal.link.Broker.Waiting;
import org.belfry.settings.BrokerSettings.WhenFull;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SendingTest extends OnSharedBroker {
    private final String port = node.newPort();
    private final String queue = Addresses.port(OWNER, port);

    @Test
    void aBatchThatOverlapsTheLastAddsOnlyWhatIsNew() {
        node.broker.send(keyed("1", "2", "3"));
        node.broker.send(keyed("2", "3", "4", "5"));
        node.broker.send(keyed("1", "2", "3", "4", "5"));
        assertThat(node.bodiesIn(queue)).containsExactly("1", "2", "3", "4", "5");
    }

    @Test
    void aDeletedPortsDeadLetterDoesNotHoldUpTheRestOfABatch() {
        node.broker.send(List.of(
                new Outgoing(queue, "1", "1", "a", Map.of()),
                new Outgoing(Addresses.deadLetters(OWNER, "gone"), "2", "2", "a", Map.of()),
                new Outgoing(queue, "3", "3", "a", Map.of("colour", "red"))));
        List<Waiting> waiting = node.broker.browse(queue, 0, 10);
        assertThat(waiting).extracting(Waiting::body).containsExactly("1", "3");
        assertThat(waiting.get(1).properties()).isEqualTo(Map.of("colour", "red"));
        assertThat(node.broker.browse(queue, waiting.get(0).id(), 10)).containsExactly(waiting.get(1));
    }

    @Test
    void theSenderOfManyRepeatsIsCalledBackBeforeEachTransactionAndCanStop() {
        List<Outgoing> messages = IntStream.range(0, 60)
                .mapToObj(i -> new Outgoing(queue, "a" + i, "key" + i, "a", Map.of()))
                .toList();
        node.broker.send(messages.subList(0, 50));
        AtomicInteger calls = new AtomicInteger();

        assertThatThrownBy(() -> node.broker.send(messages, () -> {
                    if (calls.incrementAndGet() == 20) {
                        throw new IllegalArgumentException("The cursor is lost");
                    }
                }))
                .hasMessageContaining("cursor");
        assertThat(node.bodiesIn(queue)).hasSize(50);

        node.broker.send(messages, calls::incrementAndGet);
        assertThat(calls).hasValueGreaterThan(70);
        assertThat(node.bodiesIn(queue))
                .isEqualTo(messages.stream().map(Outgoing::body).toList());
    }

    @Test
    void aPortThatTheBrokerHasLostIsMadeAgain() {
        String lost = Node.freshName();
        node.send(lost, "a1", "a2");
        assertThat(node.bodiesIn(Addresses.port(OWNER, lost))).containsExactly("a1", "a2");
    }

    @Test
    void everyOneOfManyLongMessagesIsListed() {
        String[] backlog = IntStream.range(0, 40)
                .mapToObj(i -> "a" + i + " ".repeat(40 * Node.KIB))
                .toArray(String[]::new);
        node.send(port, backlog);

        for (int listing = 0; listing < 10; listing++) {
            assertThat(node.broker.browse(queue, 0, 100).size()).isEqualTo(backlog.length);
        }
    }

    @Test
    void depthCountsWhatAConsumerHoldsAndIsZeroForNoQueue() throws Exception {
        node.send(port, "a1", "a2", "b1");
        Semaphore permits = new Semaphore(0);
        try (Mdb mdb = node.deploy(port, (body, message) -> permits.acquire())) {
            await().until(() -> permits.getQueueLength() == 2);
            assertThat(node.broker.depth(queue)).isEqualTo(3);
            permits.release(3);
            await().until(() -> node.broker.depth(queue) == 0);
        }
        assertThat(node.broker.depth(Addresses.port(OWNER, "absent"))).isZero();
    }

    @Test
    void onlyEachOwnersLastWatermarkIsKeptAlsoThroughARestart(@TempDir Path data) {
        BrokerConfig config = Node.embedded(data, WhenFull.PAGE);
        String padding = " ".repeat(4 * Node.KIB); // Together they pass the size at which a queue pages.
        try (Node first = new Node(config)) {
            assertThat(first.broker.watermarks()).isEmpty();
            first.broker.saveWatermarks(Map.of("acme", "1", "default", "7"));
            for (int mark = 2; mark <= 50; mark++) {
                first.broker.saveWatermarks(Map.of("acme", mark + padding));
            }
            assertThat(first.broker.watermarks()).isEqualTo(Map.of("acme", 50 + padding, "default", "7"));
            await().until(() -> first.broker.depth(Addresses.WATERMARKS) == 2);
        }
        try (Node second = new Node(config)) {
            assertThat(second.broker.watermarks()).isEqualTo(Map.of("acme", 50 + padding, "default", "7"));
        }
    }

    private List<Outgoing> keyed(String... keys) {
        return Stream.of(keys)
                .map(key -> new Outgoing(queue, key, key, "a", Map.of()))
                .toList();
    }
}
