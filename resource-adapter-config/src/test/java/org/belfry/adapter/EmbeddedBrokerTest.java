package org.belfry.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.belfry.adapter.Node.OWNER;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.belfry.adapter.config.BrokerConfig;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker.Outgoing;
import org.belfry.settings.BrokerSettings.WhenFull;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedBrokerTest {
    @TempDir
    Path directory;

    @Test
    void messagesDuplicateKeysAndAStopOutliveARestart() throws Exception {
        BrokerConfig config = Node.embedded(directory, WhenFull.PAGE);
        String queue = Addresses.port(OWNER, "kept");
        List<Outgoing> batch = List.of(new Outgoing(queue, "a1", "key", "a", Map.of()));
        try (Node before = new Node(config)) {
            before.broker.openPort(OWNER, "kept", false);
            before.broker.send(batch);
        }
        try (Node after = new Node(config);
                Mdb mdb = after.deploy("kept", Mdb.TAKES_ALL)) {
            await().until(() -> after.state("kept").consumers() == 1);
            after.broker.send(batch);
            assertThat(after.bodiesIn(queue)).containsExactly("a1");
            assertThat(mdb.taken()).isEmpty();

            after.broker.openPort(OWNER, "kept", true);
            mdb.awaitExactly("a1");
        }
    }

    @Test
    void aTakenPortIsNamedWithItsSetting() throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            var place = new BrokerConfig.Embedded(directory, "127.0.0.1", taken.getLocalPort());
            assertThatThrownBy(() -> new Node(Node.config(place, WhenFull.PAGE)))
                    .hasMessageContainingAll("127.0.0.1:" + taken.getLocalPort(), "belfry.broker.port");
        }
    }
}
