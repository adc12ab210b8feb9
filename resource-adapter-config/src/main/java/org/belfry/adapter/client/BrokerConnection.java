package org.belfry.adapter.client;

import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.logging.Logger;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.api.core.client.ActiveMQClient;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.api.core.client.ClientSessionFactory;
import org.apache.activemq.artemis.api.core.client.ServerLocator;
import org.apache.activemq.artemis.core.remoting.impl.netty.TransportConstants;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.adapter.config.BrokerConfig;
import org.belfry.internal.link.Addresses;
import org.jspecify.annotations.Nullable;

/**
 * The one connection to the broker. Artemis's transparent reconnection is off, because it blocks callers: here a call
 * fails at once while the broker is away, and only {@link #keepConnected} waits for it. A call that gets no answer in
 * time ends the connection.
 */
public final class BrokerConnection implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(BrokerConnection.class.getName());

    /** Work on a channel that no other thread uses meanwhile. */
    interface Call<T> {
        T on(Channel channel) throws ActiveMQException;
    }

    /** As {@link Call}, without a result. */
    interface Action {
        void on(Channel channel) throws ActiveMQException;
    }

    /** A session to consume on, and the lease without which its messages may be another node's. */
    public record LeasedSession(ClientSession session, ConnectionLease lease) {}

    private final class Live {
        final ClientSessionFactory sessions;
        final RemotingConnection remoting;
        final ConnectionLease lease =
                new ConnectionLease(this::isOpen, config.timeouts().call());
        final Deque<Channel> idle = new ConcurrentLinkedDeque<>();
        final Set<Channel> busy = ConcurrentHashMap.newKeySet();

        Live(ClientSessionFactory sessions) {
            this.sessions = sessions;
            this.remoting = sessions.getConnection();
        }

        boolean isOpen() {
            return !sessions.isClosed() && !remoting.isDestroyed();
        }
    }

    private final BrokerConfig config;
    private final ServerLocator locator;
    private volatile @Nullable Live live;
    private volatile @Nullable String lastFailure;
    private @Nullable UnsuitableBrokerException refusal;
    private boolean closed;

    public BrokerConnection(BrokerConfig config) {
        this.config = config;
        this.locator = locate(config);
    }

    private static ServerLocator locate(BrokerConfig config) {
        ServerLocator locator;
        try {
            locator = ActiveMQClient.createServerLocator(config.location().url());
        } catch (Exception e) {
            // The cause is left out because it quotes the URL, which may hold a password.
            throw new IllegalArgumentException("belfry.broker.url is not an Artemis URL such as tcp://host:61616");
        }
        if (config.location() instanceof BrokerConfig.External) {
            locator.setClientFailureCheckPeriod(config.timeouts().keepAlive().toMillis())
                    .setConnectionTTL(config.timeouts().connectionTtl().toMillis());
            // Withholding credit is how Artemis keeps its disk from filling, and once it is full it can lose messages.
            locator.setProducerWindowSize(4 << 20);
            for (TransportConfiguration transport : locator.getStaticTransportConfigurations()) {
                Map<String, Object> parameters = transport.getParams();
                parameters.putIfAbsent(TransportConstants.NETTY_CONNECT_TIMEOUT, "5000");
                // Artemis would prefer the JVM's javax.net.ssl properties, which an application server always sets.
                if (parameters.containsKey(TransportConstants.TRUSTSTORE_PATH_PROP_NAME)
                        || parameters.containsKey(TransportConstants.KEYSTORE_PATH_PROP_NAME)) {
                    parameters.putIfAbsent(TransportConstants.FORCE_SSL_PARAMETERS, "true");
                }
            }
        } else {
            locator.setProducerWindowSize(-1); // A send never waits for room; it fails when there is none.
        }
        return locator.setCallTimeout(config.timeouts().call().toMillis())
                .setReconnectAttempts(0)
                .setFailoverAttempts(0)
                .setInitialConnectAttempts(1)
                .setUseTopologyForLoadBalancing(false)
                .setMinLargeMessageSize((int) Math.min(config.limits().largeMessageSize(), Integer.MAX_VALUE));
    }

    public List<TransportConfiguration> transports() {
        return List.of(locator.getStaticTransportConfigurations());
    }

    public boolean isConnected() {
        Live now = live;
        return now != null && now.isOpen();
    }

    /** Connects if need be, and sends a heartbeat. */
    public synchronized void keepConnected() {
        if (!isConnected() && !closed) {
            connect();
        }
        Live now = live;
        if (now != null && now.isOpen()) {
            try {
                now.lease.renewBy(() -> call(now, channel -> channel.query(Addresses.INBOX)));
                now.busy.forEach(Channel::abortBlockedSend);
            } catch (BelfryException e) {
                now.remoting.fail(new ActiveMQException("No answer to a heartbeat. " + e.getMessage()));
            }
        }
    }

    /** Throws if the last attempt to connect found a broker whose settings are not safe. */
    public synchronized void requireSuitable() {
        if (refusal != null) {
            throw refusal;
        }
    }

    /** Also makes the service's own queues where they are missing. */
    private void connect() {
        Live lost = live;
        if (lost != null) {
            live = null;
            lost.sessions.cleanup();
        }
        ClientSessionFactory sessions = null;
        try {
            sessions = locator.createSessionFactory();
            Channel.configureReplies(sessions, config);
            Channel first = new Channel(sessions, config);
            new Queues(config).prepare(first);
            Live made = new Live(sessions);
            made.idle.add(first);
            live = made;
            if (lost != null || lastFailure != null) {
                LOG.info("The broker is back");
            }
            lastFailure = null;
            refusal = null;
        } catch (Exception e) {
            if (sessions != null) {
                sessions.close();
            }
            String reason = String.valueOf(e.getMessage());
            boolean newlyRefused = e instanceof UnsuitableBrokerException && refusal == null;
            refusal = e instanceof UnsuitableBrokerException unsuitable ? unsuitable : null;
            if (lastFailure == null || newlyRefused) {
                LOG.warning("Cannot use the broker " + config + ", trying again every second: " + reason);
            }
            lastFailure = reason;
        }
    }

    /**
     * A session whose acknowledgements are not waited for. An individual one is sent at once, and takes the waiting
     * cumulative one with it. The caller closes the session.
     */
    public LeasedSession consumingSession() throws ActiveMQException {
        Live now = live();
        return new LeasedSession(
                now.sessions.createSession(
                        config.user(), config.password(), false, true, true, false, Integer.MAX_VALUE),
                now.lease);
    }

    /** A session whose sends and acknowledgements wait for a commit. The caller closes it. */
    public ClientSession transactedSession() throws ActiveMQException {
        return live().sessions.createSession(config.user(), config.password(), false, false, false, false, 0);
    }

    <T> T call(Call<T> call) {
        return call(live(), call);
    }

    private <T> T call(Live now, Call<T> call) {
        Channel channel = now.idle.pollFirst();
        try {
            if (channel == null) {
                channel = new Channel(now.sessions, config);
            }
            now.busy.add(channel);
            T result = call.on(channel);
            now.busy.remove(channel);
            now.idle.addFirst(channel);
            return result;
        } catch (ActiveMQException | RuntimeException e) {
            if (channel != null) {
                now.busy.remove(channel);
                channel.close(); // It may hold half a transaction, or be sent a late reply.
            }
            throw new BelfryException(Reason.UNAVAILABLE, "The broker failed: " + e.getMessage(), e);
        }
    }

    void run(Action action) {
        call(channel -> {
            action.on(channel);
            return true;
        });
    }

    private Live live() {
        Live now = live;
        if (now == null || !now.isOpen()) {
            String reason = lastFailure;
            throw new BelfryException(Reason.UNAVAILABLE, "The broker is away" + (reason == null ? "" : ": " + reason));
        }
        return now;
    }

    @Override
    public synchronized void close() {
        closed = true;
        Live last = live;
        live = null;
        if (last != null && last.isOpen()) {
            last.idle.forEach(Channel::close);
        }
        locator.close();
    }
}
