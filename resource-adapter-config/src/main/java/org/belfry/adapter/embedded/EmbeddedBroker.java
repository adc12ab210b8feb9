package org.belfry.adapter.embedded;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.WildcardConfiguration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.remoting.impl.invm.InVMAcceptorFactory;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyAcceptorFactory;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.belfry.adapter.config.BrokerConfig;
import org.belfry.adapter.config.BrokerConfig.Embedded;

/** A persistent Artemis in this JVM. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(EmbeddedBroker.class.getName());

    private final Embedded place;
    private final BrokerConfig config;
    private final Map<String, Integer> partitions = new ConcurrentHashMap<>();
    private volatile StrictServer server;
    private boolean closed;

    private EmbeddedBroker(Embedded place, BrokerConfig config) {
        this.place = place;
        this.config = config;
        this.server = launch(place, config, partitions);
    }

    /** Starts a broker, or throws {@link IllegalStateException} saying why not. */
    public static EmbeddedBroker start(Embedded place, BrokerConfig config) {
        return new EmbeddedBroker(place, config);
    }

    private static StrictServer launch(Embedded place, BrokerConfig config, Map<String, Integer> partitions) {
        requireFreePort(place);
        StrictServer server = new StrictServer(configuration(place, config), config, partitions);
        server.getServiceRegistry().addIncomingInterceptor(new StompNacks(server.redelivery));
        // Artemis only logs most failures to start.
        Exception[] failure = {new IllegalStateException("see the log")};
        server.registerActivationFailureListener(e -> failure[0] = e);
        try {
            server.start();
            if (server.isActive()) {
                return server;
            }
        } catch (Exception e) {
            failure[0] = e;
        }
        stop(server);
        throw new IllegalStateException(
                "Artemis cannot start in " + place.directory() + ": " + failure[0].getMessage(), failure[0]);
    }

    private static void requireFreePort(Embedded place) {
        try {
            InetAddress address = InetAddress.getByName(place.bind());
            new ServerSocket(place.port(), 1, address).close();
            if (!address.isLoopbackAddress()) {
                LOG.warning("The embedded broker listens on " + place.bind()
                        + " without TLS, so tokens and events can be read on"
                        + " the way. Put a TLS proxy before it, or use an external broker");
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new IllegalStateException(
                    "Cannot listen on " + place.bind() + ":" + place.port() + " (" + e.getMessage()
                            + "). Free the port, or set belfry.broker.port to another",
                    e);
        }
    }

    private static Configuration configuration(Embedded place, BrokerConfig config) {
        Configuration broker = new ConfigurationImpl()
                .setName("belfry")
                .setJMXManagementEnabled(false)
                .setCriticalAnalyzer(false)
                .setGlobalMaxSize(config.limits().memory())
                .setClusterPassword(UUID.randomUUID().toString()) // The default is public, and may do anything.
                .setWildCardConfiguration(new WildcardConfiguration().setRoutingEnabled(false))
                .addAddressSetting(
                        "#", new AddressSettings().setAutoCreateAddresses(false).setAutoCreateQueues(false))
                .addAcceptorConfiguration(new TransportConfiguration(
                        InVMAcceptorFactory.class.getName(), Map.of("serverId", place.port()), "in-vm"))
                .addAcceptorConfiguration(tcp(place, config));
        return storeIn(place, broker);
    }

    private static TransportConfiguration tcp(Embedded place, BrokerConfig config) {
        Map<String, Object> parameters =
                Map.of("host", place.bind(), "port", place.port(), "protocols", "CORE,AMQP,STOMP");
        Map<String, Object> amqp = Map.of(
                "amqpMinLargeMessageSize", (int) Math.min(config.limits().largeMessageSize(), Integer.MAX_VALUE));
        return new TransportConfiguration(NettyAcceptorFactory.class.getName(), parameters, "tcp", amqp);
    }

    private static Configuration storeIn(Embedded place, Configuration broker) {
        broker.setBrokerInstance(place.directory().toAbsolutePath().toFile());
        return broker.setBindingsDirectory("bindings")
                .setJournalDirectory("journal")
                .setPagingDirectory("paging")
                .setLargeMessagesDirectory("large-messages")
                .setJournalType(JournalType.NIO)
                .setJournalDatasync(true)
                .setJournalPoolFiles(8)
                // What does not fit in this buffer is kept in a file of its own, whatever the large-message size.
                .setJournalBufferSize_NIO(2 << 20)
                .setJournalLockAcquisitionTimeout(5000)
                // How long a commit waits for others to share its fsync. The default suits spinning disks.
                .setJournalBufferTimeout_NIO(200_000)
                .setPageSyncTimeout(200_000)
                // By default all stops at 90%, however many gigabytes the other tenth is.
                .setMaxDiskUsage(-1);
    }

    /** Lets up to this many consumers share a port's queue. */
    public void setPartitions(String queue, int count) {
        server.sharedPorts.setPartitions(queue, count);
    }

    /** Restarts the broker if it has stopped itself, as it does when its disk is full, and ends revoked logins. */
    public synchronized void supervise() {
        if (closed) {
            return;
        }
        if (server.getState() == ActiveMQServer.SERVER_STATE.STOPPED) {
            LOG.warning("The embedded broker has stopped; starting it again");
            server = launch(place, config, partitions);
        }
        if (server.isActive()) {
            server.sharedPorts.supervise();
            server.redelivery.supervise();
        }
        server.disconnectRevoked();
    }

    @Override
    public synchronized void close() {
        closed = true;
        stop(server);
    }

    private static void stop(ActiveMQServer server) {
        try {
            server.stop();
        } catch (Exception e) {
            LOG.log(Level.WARNING, "The embedded broker did not stop cleanly; its next start will recover", e);
        }
    }
}
