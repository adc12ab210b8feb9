package org.belfry.adapter.config;

import java.nio.file.Path;
import java.util.Optional;
import org.belfry.settings.BrokerSettings;
import org.belfry.settings.BrokerSettings.WhenFull;
import org.belfry.settings.LimitSettings;

/** Where the broker is, how to log in, and how its queues behave. */
public record BrokerConfig(
        Location location, String user, String password, Limits limits, Backoff backoff, Timeouts timeouts) {
    /** The metadata that marks an MDB's session, whose attempts the adapter counts and the embedded broker does not. */
    public static final String MDB_SESSION = "belfry.mdb";

    /** Where the broker runs. */
    public sealed interface Location {
        /** The Artemis URL that the adapter connects to. */
        String url();
    }

    /** In this JVM, with one TCP port for other clients. */
    public record Embedded(Path directory, String bind, int port) implements Location {
        @Override
        public String url() {
            // In-VM acceptors are told apart by a number, and the port is one that no other broker here has.
            return "vm://" + port;
        }
    }

    /** Elsewhere. With {@code consumerOnly} the service is elsewhere too, and that service configures the broker. */
    public record External(String url, boolean consumerOnly) implements Location {
        public External(String url) {
            this(url, false);
        }

        @Override
        public String toString() {
            return url.replaceAll("[?;].*", ""); // The parameters may hold a key store's password.
        }
    }

    /** Sizes, in bytes. */
    public record Limits(long queueSize, WhenFull whenFull, long memory, long largeMessageSize, long requestSize) {}

    public static BrokerConfig fromSettings() {
        boolean consumerOnly = BrokerSettings.CONSUMER_ONLY.get();
        Location location = (consumerOnly ? Optional.of(BrokerSettings.URL.get()) : BrokerSettings.URL.find())
                .<Location>map(url -> new External(url, consumerOnly))
                .orElseGet(() -> new Embedded(
                        Path.of(BrokerSettings.DIR.get()), BrokerSettings.BIND.get(), BrokerSettings.PORT.get()));
        return new BrokerConfig(
                location,
                BrokerSettings.USER.get(),
                location instanceof Embedded
                        ? BrokerSettings.PASSWORD.get()
                        : BrokerSettings.PASSWORD.find().orElse(""),
                new Limits(
                        BrokerSettings.QUEUE_SIZE.get(),
                        BrokerSettings.WHEN_FULL.get(),
                        BrokerSettings.MEMORY.get(),
                        BrokerSettings.LARGE_MESSAGE_SIZE.get(),
                        LimitSettings.REQUEST_SIZE.get()),
                new Backoff(
                        BrokerSettings.ATTEMPTS.get(),
                        BrokerSettings.FIRST_DELAY.get(),
                        BrokerSettings.LONGEST_DELAY.get()),
                Timeouts.STANDARD);
    }

    public boolean consumerOnly() {
        return location instanceof External external && external.consumerOnly();
    }

    @Override
    public String toString() {
        return location + " as " + user;
    }
}
