package org.belfry.adapter;

import jakarta.transaction.TransactionSynchronizationRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.belfry.BelfryException;
import org.belfry.adapter.client.ArtemisBroker;
import org.belfry.adapter.client.BrokerConnection;
import org.belfry.adapter.client.ConsumerQueues;
import org.belfry.adapter.client.UnacknowledgedMessages;
import org.belfry.adapter.config.BrokerConfig;
import org.belfry.adapter.embedded.EmbeddedBroker;
import org.belfry.adapter.listener.Listeners;
import org.belfry.adapter.remote.RemoteService;
import org.belfry.adapter.work.TaskGroup;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker;
import org.belfry.internal.link.Link;
import org.jspecify.annotations.Nullable;

/** The adapter's parts, put together and kept running: a lost connection is remade and a stopped broker restarted. */
final class Messaging implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Messaging.class.getName());

    private final @Nullable EmbeddedBroker embedded;
    private final BrokerConnection connection;
    private final ConsumerQueues queues;
    private final Broker broker;
    private final Listeners listeners;

    /** A thread for each task, so that one which waits for the database delays no heartbeat. */
    private final TaskGroup supervisor;

    private final CountDownLatch closed = new CountDownLatch(1);

    private Messaging(
            BrokerConfig config,
            @Nullable EmbeddedBroker embedded,
            TransactionSynchronizationRegistry transactions,
            Executor threads) {
        this.embedded = embedded;
        UnacknowledgedMessages held = new UnacknowledgedMessages();
        connection = new BrokerConnection(config);
        queues = new ConsumerQueues(config, connection);
        broker = new ArtemisBroker(
                config, connection, held, embedded == null ? (queue, count) -> {} : embedded::setPartitions);
        listeners = new Listeners(connection, queues, broker, held, config.backoff(), transactions, threads);
        supervisor = new TaskGroup("belfry-broker", threads);
    }

    /** Returns connected, unless the broker is external and away. Throws if its settings are not safe. */
    static Messaging start(BrokerConfig config, TransactionSynchronizationRegistry transactions, Executor threads) {
        EmbeddedBroker embedded =
                config.location() instanceof BrokerConfig.Embedded place ? EmbeddedBroker.start(place, config) : null;
        Messaging messaging = new Messaging(config, embedded, transactions, threads);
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
        if (!config.consumerOnly()) {
            messaging.repeat(messaging::serveRemoteCalls, Duration.ofMillis(500));
        }
        if (embedded != null) {
            messaging.repeat(embedded::supervise, Duration.ofSeconds(1));
        }
        return messaging;
    }

    private void serveRemoteCalls() {
        try {
            Link.service()
                    .ifPresent(service -> queues.drain(Addresses.CALLS, call -> RemoteService.apply(call, service)));
        } catch (BelfryException e) {
            LOG.log(Level.FINE, "Calls from other servers wait for the broker or the database", e);
        }
    }

    private void repeat(Runnable task, Duration delay) {
        supervisor.start(() -> {
            while (isOpenAfter(delay)) {
                try {
                    task.run();
                } catch (RuntimeException | VirtualMachineError e) {
                    LOG.log(Level.WARNING, e, () -> "Supervising the broker failed; trying again in " + delay);
                }
            }
        });
    }

    private boolean isOpenAfter(Duration delay) {
        try {
            return !closed.await(delay.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException serverStops) {
            return false;
        }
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
        closed.countDown();
        connection.close();
        if (embedded != null) {
            embedded.close();
        }
    }
}
