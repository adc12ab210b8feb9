package org.belfry.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.adapter.Node.OWNER;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker.Outgoing;
import org.belfry.internal.link.Broker.Waiting;
import org.junit.jupiter.api.Test;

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
    void aPortThatTheBrokerHasLostIsMadeAgain() {
        String lost = Node.freshName();
        node.send(lost, "a1", "a2");
        assertThat(node.bodiesIn(Addresses.port(OWNER, lost))).containsExactly("a1", "a2");
    }

    @Test
    void anAbandonedPortPagesToDiskAndStopsNoOther() throws Exception {
        String[] backlog = IntStream.range(0, 600)
                .mapToObj(i -> "a" + i + " ".repeat(Node.KIB))
                .toArray(String[]::new);
        node.send(port, backlog);
        assertThat(directory.resolve("paging")).isDirectoryRecursivelyContaining("glob:**.page");
        assertThat(node.broker.isFull(queue)).isFalse();

        String other = node.newPort();
        node.send(other, "b1");
        try (Mdb prompt = node.deploy(other, Mdb.TAKES_ALL)) {
            prompt.awaitExactly("b1");
        }
        try (Mdb late = node.deploy(port, Mdb.TAKES_ALL)) {
            late.awaitExactly(backlog);
        }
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

    private List<Outgoing> keyed(String... keys) {
        return Stream.of(keys)
                .map(key -> new Outgoing(queue, key, key, "a", Map.of()))
                .toList();
    }
}
