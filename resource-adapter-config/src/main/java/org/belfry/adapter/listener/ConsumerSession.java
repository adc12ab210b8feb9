package org.belfry.adapter.listener;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.belfry.adapter.client.BrokerConnection.LeasedSession;
import org.belfry.adapter.client.ConnectionLease;
import org.belfry.adapter.config.BrokerConfig;
import org.belfry.adapter.listener.Listeners.Shared;
import org.belfry.adapter.work.TaskGroup;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Link;
import org.jspecify.annotations.Nullable;

/**
 * An MDB's session on its queue. It ends when the MDB is undeployed, the port is stopped or deleted, or the
 * connection is lost; whatever was not acknowledged then goes back to the head of the queue, in order.
 */
final class ConsumerSession implements Ownership, AutoCloseable {
    private static final Logger LOG = Logger.getLogger(ConsumerSession.class.getName());
    private static final int READ_AHEAD_MESSAGES = 1000;
    private static final long POLL_MILLIS = 500;

    private interface Acknowledgement {
        void send() throws ActiveMQException;
    }

    private final ListenerSource source;
    private final MdbInvoker invoker;
    private final Shared shared;
    private final ClientSession session;
    private final ConnectionLease lease;
    private final CrashCounter crashes;
    private final KeyedExecutor executor;
    private final Set<MdbDelivery> unfinished = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean pingWaits = new AtomicBoolean();
    private volatile boolean ended;
    private @Nullable Inflow inflow;

    ConsumerSession(ListenerSource source, MdbInvoker invoker, Shared shared) throws ActiveMQException {
        this.source = source;
        this.invoker = invoker;
        this.shared = shared;
        if (!shared.queues().exists(source.queue())) {
            throw new ActiveMQException("the queue does not exist");
        }
        crashes = new CrashCounter(
                source.port(),
                shared.broker().depth(source.queue()),
                shared.backoff().attempts());
        LeasedSession leased = shared.connection().consumingSession();
        session = leased.session();
        lease = leased.lease();
        executor = new KeyedExecutor(
                new TaskGroup(source.queue(), shared.threads()),
                source.threads(),
                source.readsAhead() ? READ_AHEAD_MESSAGES : source.threads());
    }

    void consume() throws ActiveMQException, InterruptedException {
        ListenerSource.Port port = source.port();
        if (port != null) {
            session.createConsumer(Addresses.pings(port.owner(), port.name()))
                    .setMessageHandler(ping -> onPing(ping, port));
            session.addMetaData(BrokerConfig.MDB_SESSION, "true");
            shared.queues().announceMdb(port.owner(), port.name());
        }
        int partitions = port == null
                ? 1
                : shared.queues().sharing(port.owner(), port.name()).partitions();
        Inflow from = port != null && partitions > 1
                ? new DistributedInflow(source, port, partitions, shared)
                : new DirectInflow(source, shared.queues(), session, this);
        inflow = from;
        session.start();
        long checked = System.nanoTime();
        while (!ended && !from.isClosed() && !session.isClosed()) {
            long wait = from.acknowledgeDue() ? Acknowledgements.DELAY_MILLIS : POLL_MILLIS;
            ClientMessage message = executor.awaitRoom(wait) ? from.receive(wait) : null;
            if (message != null) {
                accept(message, from);
            }
            if (TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - checked) >= POLL_MILLIS) {
                checked = System.nanoTime();
                if (from.isOutdated(!unfinished.isEmpty())) {
                    return;
                }
            }
        }
    }

    private void accept(ClientMessage message, Inflow from) {
        int size = message.getBodyBuffer().capacity(); // This also fetches the body of a large message.
        MdbDelivery delivery = new MdbDelivery(message, from.idOf(message), source, invoker, shared, this, crashes);
        AtomicBoolean attempted = new AtomicBoolean();
        unfinished.add(delivery);
        shared.held().add(source.queue(), delivery.id(), delivery::describe);
        executor.add(message.getGroupID() == null ? delivery : message.getGroupID(), size, () -> {
            Optional<Duration> retry = delivery.attempt();
            if (retry.isEmpty()) {
                acknowledge(() -> from.acknowledge(message));
                forget(delivery);
            }
            if (!attempted.getAndSet(true)) {
                from.attempted();
            }
            return retry;
        });
    }

    /** A ping gets the MDB's next free thread. So a busy MDB answers, and one that hangs does not. */
    private void onPing(ClientMessage ping, ListenerSource.Port port) {
        acknowledge(ping::individualAcknowledge);
        if (pingWaits.compareAndSet(false, true)) {
            executor.addFirst(pingWaits, () -> {
                pingWaits.set(false);
                try {
                    Link.service().ifPresent(service -> service.pingReceived(port.owner(), port.name()));
                } catch (RuntimeException e) {
                    LOG.log(Level.FINE, "A ping was not recorded; the next may be", e);
                }
                return Optional.empty();
            });
        }
    }

    private synchronized void acknowledge(Acknowledgement acknowledgement) {
        try {
            acknowledgement.send();
        } catch (ActiveMQException | RuntimeException e) {
            LOG.log(Level.FINE, "An acknowledgement was lost, so its message will come again", e);
            end();
        }
    }

    private void forget(MdbDelivery delivery) {
        unfinished.remove(delivery);
        shared.held().remove(source.queue(), delivery.id());
    }

    @Override
    public boolean isActive() {
        return !ended;
    }

    @Override
    public boolean confirm() {
        if (lease.confirm() && !session.isClosed()) {
            return true;
        }
        end();
        return false;
    }

    /** Begins no further message. */
    void end() {
        ended = true;
        executor.stop();
    }

    @Override
    public void close() throws ActiveMQException {
        end();
        executor.awaitIdle();
        boolean interrupted = Thread.interrupted(); // Artemis does not close on an interrupted thread.
        try (session) {
            unfinished.forEach(this::forget);
            if (inflow != null) {
                inflow.close();
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
