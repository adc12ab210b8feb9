package org.belfry.jdbc;

import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.belfry.BelfryException;
import org.belfry.internal.jdbc.ForwardingLoop;
import org.belfry.internal.link.ServerLogin;
import org.jspecify.annotations.Nullable;

/**
 * Carries what {@link JdbcOutbox} recorded to Belfry, in batches, from a thread of its own. Each change takes effect
 * exactly once and in order for its event, also if either side is killed and if several forwarders run.
 *
 * <p>While Belfry or the database is away, changes wait in the table. A change that Belfry refuses stays there with the
 * reason in the column {@code refusal}, and holds up only the later changes of its event.
 *
 * <p>It polls at least five times a second, and sends up to 500 rows at once. In an outage it warns once, and tries again
 * every 2 seconds. A forwarder that dies holds up the others for 5 seconds.
 *
 * <pre>{@code
 * OutboxForwarder forwarder = OutboxForwarder.builder(dataSource, URI.create("http://localhost:8080"), token).start();
 * }</pre>
 *
 * @since 1.1.0
 */
public final class OutboxForwarder implements AutoCloseable {
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(5);

    private final ForwardingLoop loop;
    private final Thread thread;

    private OutboxForwarder(ForwardingLoop loop, Thread thread) {
        this.loop = loop;
        this.thread = thread;
    }

    /**
     * A builder for the server whose console is at this URL.
     *
     * @param dataSource should be a pool, since each poll takes a connection
     * @param token needs the role {@code creator} to publish, {@code updater} to patch and remove, and both to put
     * @throws BelfryException {@code INVALID} if the URL or the token is malformed; do not retry
     */
    public static Builder builder(DataSource dataSource, URI url, String token) {
        return new Builder(dataSource, new ServerLogin(url, token));
    }

    /** Stops, after waiting up to five seconds for the batch that is under way. What is left stays in the table. */
    @Override
    public void close() {
        loop.stop();
        try {
            thread.join(STOP_TIMEOUT.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        thread.interrupt();
    }

    /** The options of a forwarder. */
    public static final class Builder {
        private final DataSource dataSource;
        private final ServerLogin login;
        private @Nullable HttpClient http;
        private ThreadFactory threads = Builder::daemon;
        private Consumer<String> onWarning = Builder::log;

        private Builder(DataSource dataSource, ServerLogin login) {
            this.dataSource = dataSource;
            this.login = login;
        }

        /** A client with its own TLS or proxy. */
        public Builder httpClient(HttpClient client) {
            http = client;
            return this;
        }

        /** Makes the forwarder's thread, as a Jakarta EE server's {@code ManagedThreadFactory} does. */
        public Builder threadFactory(ThreadFactory factory) {
            threads = factory;
            return this;
        }

        /** Hears of each refused change, and of the start and end of each outage. Unless set, {@link System.Logger} does. */
        public Builder onWarning(Consumer<String> listener) {
            onWarning = listener;
            return this;
        }

        /** Starts the forwarder, which should be closed. It throws nothing if Belfry or the database is away. */
        public OutboxForwarder start() {
            HttpClient client = http == null
                    ? HttpClient.newBuilder()
                            .connectTimeout(Duration.ofSeconds(10))
                            .build()
                    : http;
            ForwardingLoop loop = new ForwardingLoop(dataSource, client, login, onWarning);
            Thread thread = threads.newThread(loop);
            thread.start();
            return new OutboxForwarder(loop, thread);
        }

        private static Thread daemon(Runnable work) {
            Thread thread = new Thread(work, "belfry-outbox-forwarder");
            thread.setDaemon(true);
            return thread;
        }

        private static void log(String warning) {
            System.getLogger(OutboxForwarder.class.getName()).log(System.Logger.Level.WARNING, warning);
        }
    }
}
