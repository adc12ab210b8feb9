package org.belfry.settings;

import java.time.Duration;

/** Which message broker Belfry uses, how much its queues hold, and how failed deliveries to a port's consumer are repeated. */
public final class BrokerSettings {
    /** What the inbox does at its size limit. */
    public enum WhenFull {
        /** Keeps further messages on disk only. */
        PAGE,
        /** Takes no more, so its senders wait. */
        BLOCK
    }

    public static final Setting<String> URL = Setting.text(
            "broker.url",
            null,
            "An external Artemis, such as tcp://host:61616?sslEnabled=true. Without it Belfry runs its own.");
    public static final Setting<Boolean> CONSUMER_ONLY = Setting.flag(
            "broker.consumer-only",
            "false",
            "For a server that has only the resource adapter: its MDBs consume from the Belfry at belfry.broker.url.");
    public static final Setting<String> USER = Setting.text("broker.user", "belfry", "The broker's user.");
    public static final Setting<String> PASSWORD =
            Setting.secret("broker.password", "That user's password. The launcher makes one for the embedded broker.");
    public static final Setting<Integer> PORT =
            Setting.of("broker.port", "61616", "The embedded broker's port, for JMS, STOMP and AMQP.", Values::port);
    public static final Setting<String> BIND =
            Setting.text("broker.bind", "127.0.0.1", "The address that the embedded broker listens on.");
    public static final Setting<String> DIR = Setting.text(
            "broker.dir", null, "Where the embedded broker keeps its messages. The launcher uses the data directory.");
    public static final Setting<Long> QUEUE_SIZE = Setting.size(
            "broker.queue-size", "16MiB", "How much memory one queue may take. Text takes two bytes a character.");
    public static final Setting<WhenFull> WHEN_FULL = Setting.of(
            "broker.when-full",
            "page",
            "What a full inbox does: page (to disk) or block (its senders wait).",
            BrokerSettings::whenFull);
    public static final Setting<Long> MEMORY = Setting.size(
            "broker.memory", "96MiB", "How much memory all of the embedded broker's queues may take before they page.");
    public static final Setting<Long> LARGE_MESSAGE_SIZE = Setting.size(
            "broker.large-message-size", "1MiB", "A message of this size or more is kept in a file, not in memory.");
    public static final Setting<Integer> ATTEMPTS = Setting.count(
            "broker.redelivery.attempts", "6", "How often a listener port tries a message before it is a dead letter.");
    public static final Setting<Duration> FIRST_DELAY = Setting.duration(
            "broker.redelivery.delay", "PT1S", "The wait before a port's first redelivery. It doubles each time.");
    public static final Setting<Duration> LONGEST_DELAY =
            Setting.duration("broker.redelivery.max-delay", "PT30S", "The longest wait before a redelivery.");

    private BrokerSettings() {}

    private static WhenFull whenFull(String text) {
        return switch (text) {
            case "page" -> WhenFull.PAGE;
            case "block" -> WhenFull.BLOCK;
            default -> throw new IllegalArgumentException("expected page or block");
        };
    }
}
