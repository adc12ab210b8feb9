package org.belfry.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.belfry.adapter.Node.KIB;
import static org.belfry.adapter.Node.OWNER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.belfry.adapter.config.BrokerConfig;
import org.belfry.adapter.config.Timeouts;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker.Outgoing;
import org.belfry.settings.BrokerSettings.WhenFull;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ports that are sent all that they have room for, as the relay does, on a stock Artemis. */
class PortCapacityTest {
    private static final int MIB = KIB * KIB;

    @TempDir
    Path directory;

    private int sent;

    @Test
    void aPortIsFullAtItsLimitWithoutPagingAndHasRoomAgainOnceRead() throws Exception {
        try (StockBroker artemis = new StockBroker(directory, stock -> {});
                Node node = artemis.node()) {
            String port = node.newPort();
            List<String> bodies = fill(node, port);

            assertThat(bodies.size() * 2 * KIB).isBetween(Node.QUEUE_SIZE / 2, Node.QUEUE_SIZE);
            assertThat(pageFiles()).isEmpty();
            try (Mdb mdb = node.deploy(port, Mdb.TAKES_ALL)) {
                mdb.awaitExactly(bodies.toArray(String[]::new));
                await().until(() -> room(node, port) == Node.QUEUE_SIZE);
            }
        }
    }

    @Test
    void abandonedPortsLeaveMemoryForOneThatIsRead() throws Exception {
        try (StockBroker artemis = new StockBroker(directory, stock -> stock.setGlobalMaxSize(48 * MIB));
                Node node = nodeWithQueuesOf(4 * MIB, artemis)) {
            for (int i = 0; i < 16; i++) {
                assertThat(fill(node, node.newPort())).isNotEmpty();
            }

            assertThat(pageFiles()).isEmpty();
            String port = node.newPort();
            try (Mdb mdb = node.deploy(port, Mdb.TAKES_ALL)) {
                await().until(() -> room(node, port) == 4 * MIB);
            }
        }
    }

    @Test
    void aPortThatIsPagingTakesNothingUntilItIsEmpty() throws Exception {
        try (StockBroker artemis = new StockBroker(directory, stock -> {});
                Node node = artemis.node()) {
            String port = node.newPort();
            artemis.server
                    .getPagingManager()
                    .getPageStore(SimpleString.of(Addresses.port(OWNER, port)))
                    .startPaging();
            node.send(port, "a1");

            assertThat(room(node, port)).isZero();
            try (Mdb mdb = node.deploy(port, Mdb.TAKES_ALL)) {
                mdb.awaitExactly("a1");
                await().until(() -> room(node, port) > 0);
            }
        }
    }

    private static Node nodeWithQueuesOf(int size, StockBroker artemis) {
        Node node = new Node(new BrokerConfig(
                new BrokerConfig.External(StockBroker.url(artemis.port)),
                Node.USER,
                Node.PASSWORD,
                new BrokerConfig.Limits(size, WhenFull.PAGE, 0, MIB, MIB),
                Node.BACKOFF,
                Timeouts.STANDARD));
        await().until(node.broker::isConnected);
        return node;
    }

    private List<String> fill(Node node, String port) {
        List<String> bodies = new ArrayList<>();
        for (long room = room(node, port); room > 0; room = room(node, port)) {
            List<Outgoing> batch = new ArrayList<>();
            while (room > 0) {
                String body = "a" + sent++ + " ".repeat(KIB);
                batch.add(new Outgoing(Addresses.port(OWNER, port), body, body.strip(), "a", Map.of()));
                bodies.add(body);
                room -= batch.get(batch.size() - 1).size();
            }
            node.broker.send(batch);
        }
        return bodies;
    }

    private static long room(Node node, String port) {
        return node.broker.room(Addresses.port(OWNER, port));
    }

    private List<Path> pageFiles() throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            return files.filter(file -> file.toString().endsWith(".page")).toList();
        }
    }
}
