package org.belfry.adapter;

import jakarta.transaction.TransactionSynchronizationRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.utils.ActiveMQThreadFactory;
import org.belfry.adapter.client.ArtemisBroker;
import org.belfry.adapter.client.BrokerConnection;
import org.belfry.adapter.client.UnacknowledgedMessages;
import org.belfry.adapter.config.BrokerConfig;
import org.belfry.adapter.embedded.EmbeddedBroker;
import org.belfry.adapter.listener.Listeners;
import org.belfry.internal.link.Broker;
import org.jspecify.annotations.Nullable;

/** The adapter's parts, put together and kept running: a lost connection is remade and a stopped broker restarted. */
final class Messaging implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Messaging.class.getName());

    private final @Nullable EmbeddedBroker embedded;
    private final BrokerConnection connection;
    private final Broker broker;
    private final Listeners listeners;

    /** A thread for each task, so that one which waits for the database delays no heartbeat. */
    private final ScheduledExecutorService supervisor = Executors.newScheduledThreadPool(
            4, new ActiveMQThreadFactory("belfry-broker", true, Messaging.class.getClassLoader()));

    private Messaging(
            BrokerConfig config, @Nullable EmbeddedBroker embedded, TransactionSynchronizationRegistry transactions) {
        this.embedded = embedded;
        UnacknowledgedMessages held = new UnacknowledgedMessages();
        connection = new BrokerConnection(config);
        broker = new ArtemisBroker(config, connection, held);
        listeners = new Listeners(connection, broker, held, config.backoff(), transactions);
    }

    /** Returns connected, unless the broker is external and away. Throws if its settings are not safe. */
    static Messaging start(BrokerConfig config, TransactionSynchronizationRegistry transactions) {
        EmbeddedBroker embedded =
                config.location() instanceof BrokerConfig.Embedded place ? EmbeddedBroker.start(place, config) : null;
        Messaging messaging = new Messaging(config, embedded, transactions);
        messaging.connection.keepConnected();
        try {
            messaging.connection.requireSuitable();
        } catch (IllegalStateException e) {
            messaging.close();
            throw e;
        }
        messaging.repeat(messaging.listeners::followInboxes, Duration.ofMillis(250));
        messaging.repeat(messaging.connection::keepConnected, config.timeouts().keepAlive());
        messaging.repeat(messaging.listeners::reportLateDeliveries, Duration.ofSeconds(1));
        if (embedded != null) {
            messaging.repeat(embedded::supervise, Duration.ofSeconds(1));
        }
        return messaging;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task catches what it throws, and ends with its executor.
    private void repeat(Runnable task, Duration delay) {
        Runnable guarded = () -> {
            try {
                task.run();
            } catch (RuntimeException | VirtualMachineError e) {
                LOG.log(Level.WARNING, e, () -> "Supervising the broker failed; trying again in " + delay);
            }
        };
        supervisor.scheduleWithFixedDelay(guarded, delay.toMillis(), delay.toMillis(), TimeUnit.MILLISECONDS);
    }

    Broker broker() {
        return broker;
    }

    Listeners listeners() {
        return listeners;
    }

    List<TransportConfiguration> transports() {
        return connection.transports();
    }

    @Override
    public void close() {
        listeners.close(); // First, since a running MDB needs the heartbeats to commit.
        supervisor.shutdown();
        connection.close();
        if (embedded != null) {
            embedded.close();
        }
    }
}
