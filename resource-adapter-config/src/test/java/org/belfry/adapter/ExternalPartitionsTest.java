package org.belfry.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.belfry.adapter.Node.OWNER;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker.Waiting;
import org.belfry.internal.link.Link;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** MDBs on two nodes share a port with partitions, on an Artemis with none of Belfry's code. */
@Timeout(90)
class ExternalPartitionsTest {
    private static final String PORT = "shared";

    private final Ledger ledger = new Ledger();
    private StockBroker broker;
    private TcpProxy proxy;
    private Node near;
    private Node far;

    @BeforeEach
    void start(@TempDir Path directory) throws Exception {
        broker = new StockBroker(directory, configuration -> {});
        proxy = new TcpProxy(broker.port);
        near = broker.node();
        far = StockBroker.node(StockBroker.url(proxy.port()), StockBroker.SHORT);
        Link.setService(new ServiceDouble(near.broker));
        near.broker.openPort(OWNER, PORT, true, 2);
    }

    @AfterEach
    void stop() throws Exception {
        far.close();
        near.close();
        proxy.close();
        broker.close();
    }

    @Test
    @Tag("slow")
    void orderHoldsThroughFailuresChangesOfThePartitionsAndALeave() throws Exception {
        Set<String> failed = ConcurrentHashMap.newKeySet();
        Mdb first = near.deploy(PORT, (body, message) -> {
            if (body.hashCode() % 11 == 0 && failed.add(body)) {
                throw new IllegalStateException("once");
            }
            ledger.apply("near", body);
        });
        send(1);
        ledger.awaitAll();
        far.deploy(PORT, (body, message) -> ledger.apply("far", body));
        awaitBoth();
        for (int count : new int[] {1, 3}) {
            send(10);
            near.broker.openPort(OWNER, PORT, true, count);
            await().pollInterval(Duration.ofMillis(100)).until(() -> {
                send(1);
                return workers() == (count == 1 ? 0 : 2);
            });
        }
        send(10);
        first.close();
        ledger.awaitAll();
        assertThat(near.awaitDeadLetters(OWNER, PORT)).isEmpty();
        assertThat(ledger.repeats()).isZero();
    }

    @ParameterizedTest
    @Tag("slow")
    @ValueSource(booleans = {true, false})
    void orderHoldsWhenANodeFallsSilent(boolean itDistributes) throws Exception {
        for (Node node : itDistributes ? new Node[] {far, near} : new Node[] {near, far}) {
            node.deploy(PORT, (body, message) -> ledger.apply(node.equals(far) ? "far" : "near", body));
            send(1);
            ledger.awaitAll();
        }
        awaitBoth();
        send(10);
        proxy.silence();
        ledger.awaitAll();
        near.awaitEmpty(PORT);
    }

    @Test
    void itIsListedStoppedAndDeletedAsAnyPort() throws Exception {
        CompletableFuture<Boolean> fail = new CompletableFuture<>();
        Mdb mdb = near.deploy(PORT, (body, message) -> {
            if (body.equals("a1") && fail.join()) {
                throw new IllegalStateException("bad");
            }
        });
        near.send(PORT, "a1", "a2", "b1");
        mdb.awaitExactly("b1");
        await().until(() -> near.state(PORT).waiting() == 2);
        assertThat(near.bodiesIn(Addresses.port(OWNER, PORT))).containsExactly("a1", "a2");
        fail.complete(true);
        mdb.awaitExactly("b1", "a2");
        assertThat(near.deadLetters(OWNER, PORT)).extracting(Waiting::body).containsExactly("a1");

        near.broker.openPort(OWNER, PORT, false, 2);
        near.send(PORT, "c1");
        assertThat(near.bodiesIn(Addresses.port(OWNER, PORT))).contains("c1");
        near.broker.openPort(OWNER, PORT, true, 2);
        mdb.awaitExactly("b1", "a2", "c1");

        near.broker.deletePort(OWNER, PORT);
        assertThat(broker.server.getActiveMQServerControl().getQueueNames()).noneMatch(name -> name.endsWith(PORT));
    }

    private void awaitBoth() {
        await().until(() -> workers() == 2);
        ledger.takeConsumers();
        send(2);
        ledger.awaitAll();
        assertThat(ledger.takeConsumers()).containsExactlyInAnyOrder("near", "far");
    }

    private int workers() {
        return broker.server.locateQueue(Addresses.work(OWNER, PORT)).getConsumerCount();
    }

    private void send(int rounds) {
        ledger.send(near.broker, OWNER, PORT, rounds);
    }
}
