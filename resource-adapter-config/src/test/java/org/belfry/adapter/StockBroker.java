package org.belfry.adapter;

import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.server.impl.ActiveMQServerImpl;
import org.belfry.adapter.config.BrokerConfig;
import org.belfry.adapter.config.Timeouts;
import org.belfry.settings.BrokerSettings.WhenFull;

/** An Artemis with none of Belfry's code, on loopback. */
final class StockBroker implements AutoCloseable {
    static final Timeouts SHORT = new Timeouts(Duration.ofMillis(1500), Duration.ofMillis(2000));

    final int port = Node.freePort();
    final ActiveMQServer server;

    StockBroker(Path directory, Consumer<Configuration> adjust) throws Exception {
        Configuration configuration = new ConfigurationImpl()
                .setJMXManagementEnabled(false)
                .setSecurityEnabled(false)
                .setJournalType(JournalType.NIO)
                .setJournalFileSize(1 << 20)
                .setJournalDatasync(false)
                .setConnectionTtlCheckInterval(100)
                .setMaxDiskUsage(-1)
                .addAcceptorConfiguration("tcp", url(port) + "?protocols=CORE");
        configuration.setBrokerInstance(directory.toFile());
        adjust.accept(configuration);
        server = new ActiveMQServerImpl(configuration);
        server.start();
    }

    static String url(int port) {
        return "tcp://127.0.0.1:" + port;
    }

    static Node node(String url, Timeouts timeouts) {
        Node node = new Node(Node.config(new BrokerConfig.External(url), WhenFull.PAGE, timeouts));
        await().until(node.broker::isConnected);
        return node;
    }

    Node node() {
        return node(url(port), Timeouts.STANDARD);
    }

    @Override
    public void close() throws Exception {
        server.stop();
    }
}
