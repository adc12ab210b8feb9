package org.belfry.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.belfry.adapter.StockBroker.SHORT;
import static org.belfry.adapter.StockBroker.url;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.config.ha.SharedStoreBackupPolicyConfiguration;
import org.apache.activemq.artemis.core.config.ha.SharedStorePrimaryPolicyConfiguration;
import org.apache.activemq.artemis.core.paging.PagingStore;
import org.belfry.BelfryException;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Link;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Nodes and brokers that stop answering, with short time-outs. */
@Timeout(90)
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
