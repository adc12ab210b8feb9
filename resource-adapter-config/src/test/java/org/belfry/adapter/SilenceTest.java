package org.belfry.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.belfry.adapter.StockBroker.SHORT;
import static org.belfry.adapter.StockBroker.url;

import jakarta.jms.JMSContext;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.config.ha.SharedStoreBackupPolicyConfiguration;
import org.apache.activemq.artemis.core.config.ha.SharedStorePrimaryPolicyConfiguration;
import org.apache.activemq.artemis.core.paging.PagingStore;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.belfry.BelfryException;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Link;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Nodes and brokers that stop answering, with short time-outs. */
@Timeout(90)
@Tag("slow")
class SilenceTest {
    @TempDir
    Path directory;

    @Test
    void aSilentNodeLosesItsPortBeginsNothingStaleAndReportsWhatItFinishedLate() throws Exception {
        try (StockBroker artemis = new StockBroker(directory, stock -> {});
                TcpProxy proxy = new TcpProxy(artemis.port);
                Node healthy = artemis.node();
                Node silent = StockBroker.node(url(proxy.port()), SHORT)) {
            ServiceDouble service = new ServiceDouble(healthy.broker);
            Link.setService(service);
            String port = healthy.newPort();
            healthy.send(port, "a1", "a2", "a3");
            Semaphore permits = new Semaphore(0);
            try (Mdb stale = silent.deploy(port, (body, message) -> permits.acquire())) {
                await().until(permits::hasQueuedThreads);
                proxy.silence();
                assertThatThrownBy(() -> silent.send(port, "b1"))
                        .isInstanceOfSatisfying(
                                BelfryException.class,
                                e -> assertThat(e.getReason()).isEqualTo(BelfryException.Reason.UNAVAILABLE));
                try (Mdb next = healthy.deploy(port, Mdb.TAKES_ALL)) {
                    next.awaitExactly("a1", "a2", "a3");
                }
                permits.release(100);
                proxy.cut();
                await().until(() -> service.late.equals(List.of("a1")));
                healthy.send(port, "a4");
                stale.awaitExactly("a1", "a4");
            }
        }
    }

    @Test
    void cutConnectionsCostAnMdbsMessagesNoAttempt() throws Exception {
        try (StockBroker artemis = new StockBroker(directory, stock -> {});
                TcpProxy proxy = new TcpProxy(artemis.port);
                Node direct = artemis.node();
                Node cut = StockBroker.node(url(proxy.port()), SHORT)) {
            Link.setService(new ServiceDouble(direct.broker));
            String port = direct.newPort();
            direct.send(port, "a1", "a2", "a3");
            Semaphore permits = new Semaphore(0);
            try (Mdb mdb = cut.deploy(port, (body, message) -> permits.acquire())) {
                for (int i = 0; i < Node.BACKOFF.attempts(); i++) {
                    await().until(permits::hasQueuedThreads);
                    proxy.cut();
                    await().until(() -> direct.state(port).consumers() == 0);
                    direct.broker.openPort(Node.OWNER, port, true);
                    permits.release();
                    await().until(() -> direct.state(port).consumers() == 1);
                    assertThat(direct.state(port).dead()).isZero();
                }
                permits.release(3);
                assertThat(direct.awaitDeadLetters(Node.OWNER, port)).isEmpty();
                assertThat(mdb.taken()).endsWith("a1", "a2", "a3");
            }

            // For other clients the broker counts again, and they read nothing ahead.
            direct.send(port, "b1", "b2");
            try (var factory = new ActiveMQConnectionFactory(url(artemis.port));
                    JMSContext jms = factory.createContext(JMSContext.SESSION_TRANSACTED)) {
                var consumer = jms.createConsumer(jms.createQueue(Addresses.port(Node.OWNER, port)));
                direct.broker.ping(Node.OWNER, port);
                for (int i = 0; i < Node.BACKOFF.attempts(); i++) {
                    assertThat(consumer.receiveBody(String.class)).isEqualTo("b1");
                    jms.rollback();
                }
                await().until(() -> direct.state(port).dead() == 1);
                assertThat(direct.bodiesIn(Addresses.port(Node.OWNER, port))).containsExactly("b2");
            }
        }
    }

    @Test
    void aSendThatTheBrokerGivesNoCreditFailsInTime() throws Exception {
        try (StockBroker artemis = new StockBroker(directory, stock -> {});
                Node node = StockBroker.node(url(artemis.port), SHORT)) {
            String port = node.newPort();
            PagingStore store =
                    artemis.server.getPagingManager().getPageStore(SimpleString.of(Addresses.port(Node.OWNER, port)));
            store.block();
            assertThatThrownBy(() -> node.send(port, "a1")).isInstanceOf(BelfryException.class);

            store.unblock();
            node.send(port, "a2");
            assertThat(node.bodiesIn(Addresses.port(Node.OWNER, port))).containsExactly("a2");
        }
    }

    @Test
    void aNodeFollowsAPairToItsBackupWhileThePrimarysAddressStaysSilent() throws Exception {
        try (StockBroker primary = new StockBroker(
                        directory,
                        stock -> stock.setHAPolicyConfiguration(new SharedStorePrimaryPolicyConfiguration()));
                StockBroker backup = new StockBroker(
                        directory,
                        stock -> stock.setHAPolicyConfiguration(new SharedStoreBackupPolicyConfiguration()));
                TcpProxy proxy = new TcpProxy(primary.port);
                Node node = StockBroker.node("(" + url(proxy.port()) + "," + url(backup.port) + ")?ha=true", SHORT)) {
            String port = node.newPort();
            node.send(port, "a1");
            proxy.silence();
            primary.server.fail(true);
            await().until(() -> !node.broker.isConnected());
            await().until(node.broker::isConnected);

            node.send(port, "a2");
            try (Mdb mdb = node.deploy(port, Mdb.TAKES_ALL)) {
                mdb.awaitExactly("a1", "a2");
            }
        }
    }
}
