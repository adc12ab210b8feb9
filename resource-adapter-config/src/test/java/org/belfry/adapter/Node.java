package org.belfry.adapter;

import static org.awaitility.Awaitility.await;

import jakarta.resource.ResourceException;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.activemq.artemis.utils.ActiveMQThreadFactory;
import org.awaitility.Awaitility;
import org.belfry.adapter.config.Backoff;
import org.belfry.adapter.config.BrokerConfig;
import org.belfry.adapter.config.Timeouts;
import org.belfry.adapter.listener.ListenerSpec;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker;
import org.belfry.internal.link.Broker.Outgoing;
import org.belfry.internal.link.Broker.PortState;
import org.belfry.internal.link.Broker.Waiting;
import org.belfry.settings.BrokerSettings.WhenFull;

/** The adapter of one server, on a real broker. */
final class Node implements AutoCloseable {
    static final String OWNER = Addresses.DEFAULT_OWNER;
    static final String USER = "belfry";
    static final String PASSWORD = "the broker's password";
    static final int KIB = 1024;
    static final int QUEUE_SIZE = 256 * KIB;
    static final Backoff BACKOFF = new Backoff(3, Duration.ofMillis(20), Duration.ofMillis(40));

    private static final AtomicInteger NAMES = new AtomicInteger();
    private static final Executor THREADS =
            Executors.newCachedThreadPool(new ActiveMQThreadFactory("work", true, null));

    /** The tests' MDBs run without transactions, so nothing calls this. */
    private static final TransactionSynchronizationRegistry NO_TRANSACTIONS =
            (TransactionSynchronizationRegistry) Proxy.newProxyInstance(
                    Node.class.getClassLoader(),
                    new Class<?>[] {TransactionSynchronizationRegistry.class},
                    (proxy, method, arguments) -> {
                        throw new UnsupportedOperationException(method.getName());
                    });

    static {
        ArtemisLogs.reduceToWarnings();
        Awaitility.setDefaultPollInterval(Duration.ofMillis(10));
        Awaitility.setDefaultTimeout(Duration.ofSeconds(40));
    }

    final BrokerConfig config;
    final Broker broker;
    private final Messaging messaging;

    Node(BrokerConfig config) {
        this.config = config;
        messaging = Messaging.start(config, NO_TRANSACTIONS, THREADS);
        broker = messaging.broker();
    }

    static BrokerConfig embedded(Path directory, WhenFull whenFull) {
        return config(new BrokerConfig.Embedded(directory, "127.0.0.1", freePort()), whenFull);
    }

    static BrokerConfig config(BrokerConfig.Location location, WhenFull whenFull) {
        return config(location, whenFull, Timeouts.STANDARD);
    }

    static BrokerConfig config(BrokerConfig.Location location, WhenFull whenFull, Timeouts timeouts) {
        var limits = new BrokerConfig.Limits(QUEUE_SIZE, whenFull, 32 * KIB * KIB, 100 * KIB, KIB * KIB);
        return new BrokerConfig(location, USER, PASSWORD, limits, BACKOFF, timeouts);
    }

    static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String freshName() {
        return "name-" + NAMES.incrementAndGet();
    }

    int tcpPort() {
        return ((BrokerConfig.Embedded) config.location()).port();
    }

    String newPort() {
        String port = freshName();
        broker.openPort(OWNER, port, true);
        return port;
    }

    /** Sends bodies such as {@code a1}, whose first letter is their group. */
    void send(String port, String... bodies) {
        sendTo(Addresses.port(OWNER, port), bodies);
    }

    void sendTo(String address, String... bodies) {
        broker.send(Arrays.stream(bodies)
                .map(body -> new Outgoing(address, body, null, body.substring(0, 1), Map.of()))
                .toList());
    }

    PortState state(String port) {
        return broker.portState(OWNER, port);
    }

    void awaitEmpty(String port) {
        await().until(() -> state(port).waiting() == 0);
    }

    List<String> bodiesIn(String queue) {
        return broker.browse(queue, 0, 1000).stream().map(Waiting::body).toList();
    }

    List<Waiting> deadLetters(String owner, String port) {
        return broker.browse(Addresses.deadLetters(owner, port), 0, 1000);
    }

    /** Waits until the port is empty, and returns the body and reason of each dead letter. */
    List<String> awaitDeadLetters(String owner, String port) {
        await().until(() -> broker.depth(Addresses.port(owner, port)) == 0);
        return deadLetters(owner, port).stream()
                .map(letter -> letter.body() + ": " + letter.properties().get(Addresses.FAILURE_PROPERTY))
                .toList();
    }

    int retry(String owner, String port) {
        return broker.retryDeadLetters(owner, port, 100, Optional::of);
    }

    static ListenerSpec onPort(String port) {
        ListenerSpec spec = new ListenerSpec();
        spec.setListenerPort(port);
        return spec;
    }

    Mdb deploy(String port, Mdb.Behaviour behaviour) throws ResourceException {
        return deploy(onPort(port), behaviour);
    }

    Mdb deploy(ListenerSpec spec, Mdb.Behaviour behaviour) throws ResourceException {
        return deploy(spec, Integer.MAX_VALUE, behaviour);
    }

    Mdb deploy(ListenerSpec spec, int poolSize, Mdb.Behaviour behaviour) throws ResourceException {
        Mdb mdb = new Mdb(behaviour, poolSize, () -> messaging.listeners().deactivate(spec));
        spec.validate();
        messaging.listeners().activate(mdb, spec);
        return mdb;
    }

    @Override
    public void close() {
        messaging.close();
    }
}
