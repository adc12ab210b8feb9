package org.belfry.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.belfry.adapter.Node.OWNER;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.settings.impl.AddressFullMessagePolicy;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.apache.activemq.artemis.core.settings.impl.PageFullMessagePolicy;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker.Outgoing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** External brokers whose own settings would lose notifications. */
@Timeout(90)
class BrokerSettingsTest {
    @TempDir
    Path directory;

    @Test
    void lossyDefaultsAreOverriddenHoweverSpecificTheirPattern() throws Exception {
        String old = Addresses.port(OWNER, "old");
        try (StockBroker artemis = new StockBroker(
                directory,
                stock -> stock.addAddressSetting("#", lossy()).addAddressSetting("belfry.default.port.*", lossy()))) {
            artemis.server.createQueue(QueueConfiguration.of(old)
                    .setRoutingType(RoutingType.ANYCAST)
                    .setLastValueKey("")
                    .setLastValue(false)
                    .setAutoDelete(false));
            assertThat(artemis.server.locateQueue(old).getRingSize()).isEqualTo(2);
            try (Node node = artemis.node()) {
                String[] bodies = IntStream.range(0, 200)
                        .mapToObj(i -> "a" + i + " ".repeat(2 * Node.KIB))
                        .toArray(String[]::new);
                for (String port : List.of("old", "new")) {
                    node.broker.openPort(OWNER, port, true);
                    node.send(port, Arrays.copyOfRange(bodies, 0, 150));
                    node.send(port, Arrays.copyOfRange(bodies, 150, 200));
                    try (Mdb mdb = node.deploy(
                            port,
                            (body, message) ->
                                    assertThat(message.getJMSExpiration()).isZero())) {
                        mdb.awaitExactly(bodies);
                        node.awaitEmpty(port);
                    }
                    Outgoing keyed = new Outgoing(Addresses.port(OWNER, port), "b1", "key", "b", Map.of());
                    node.broker.send(List.of(keyed));
                    node.broker.send(List.of(keyed));
                    assertThat(node.bodiesIn(keyed.address())).containsExactly("b1");
                }
            }
        }
    }

    private static AddressSettings lossy() {
        return new AddressSettings()
                .setMaxExpiryDelay(1L)
                .setDefaultRingSize(2)
                .setMaxSizeMessages(3)
                .setAddressFullMessagePolicy(AddressFullMessagePolicy.DROP)
                .setPageLimitMessages(3L)
                .setPageFullMessagePolicy(PageFullMessagePolicy.DROP)
                .setDefaultPurgeOnNoConsumers(true)
                .setAutoDeleteCreatedQueues(true)
                .setDefaultLastValueQueue(true)
                .setDefaultLastValueKey(SimpleString.of("_AMQ_GROUP_ID"))
                .setDefaultNonDestructive(true)
                .setDefaultConsumersBeforeDispatch(2)
                .setIDCacheSize(0);
    }

    @Test
    void theStartNamesEverySettingThatOnlyTheOperatorCanCorrect() throws Exception {
        try (StockBroker artemis = new StockBroker(
                directory,
                stock -> stock.setPersistenceEnabled(false)
                        .setJournalSyncTransactional(false)
                        .setJournalSyncNonTransactional(false)
                        .setPersistIDCache(false)
                        .setConnectionTTLOverride(60_000))) {
            assertThatThrownBy(artemis::node)
                    .hasMessageContainingAll(
                            "persistence-enabled",
                            "journal-sync-transactional",
                            "journal-sync-non-transactional",
                            "persist-id-cache",
                            "connection-ttl-override");
        }
    }
}
