package org.belfry.internal.link;

import java.util.Optional;
import java.util.regex.Pattern;

/** The names of queues and topics at the broker. Stored messages live under them, so they never change. */
public final class Addresses {
    /** The owner that applications in the server act for. */
    public static final String DEFAULT_OWNER = "default";

    /** Where JMS, STOMP and AMQP producers send events. */
    public static final String INBOX = "belfry.inbox";

    /** Where release 1.0.0 kept notifications for webhooks, shell hooks and audit logs. It is only drained now. */
    public static final String DELIVERIES = "belfry.deliveries";

    /** How far each owner's journal has reached. It is kept outside the database, to notice when that is set back. */
    public static final String WATERMARKS = "belfry.watermarks";

    /** What the adapters of servers that only consume ask of the service. */
    public static final String CALLS = "belfry.calls";

    /** Jobs that wait for a node. */
    public static final String JOBS = "belfry.jobs";

    /** The property of an inbox message that names its owner. The broker sets it; without it the owner is the default. */
    public static final String OWNER_PROPERTY = "belfryOwner";

    /** The property of a dead letter that says why the consumer's last attempt failed. */
    public static final String FAILURE_PROPERTY = "belfryFailure";

    /** The property of a dead letter that says how often the consumer was tried. */
    public static final String ATTEMPTS_PROPERTY = "belfryAttempts";

    private static final Pattern TOPIC = Pattern.compile("belfry\\.[^.]+\\.group\\..+");
    private static final Pattern PORT = Pattern.compile("belfry\\.[^.]+\\.port\\..+");
    private static final Pattern DEAD_LETTERS = Pattern.compile("belfry\\.[^.]+\\.dead\\..+");
    private static final Pattern OWNERS_INBOX = Pattern.compile("belfry\\.[^.]+\\.inbox");

    private Addresses() {}

    /** How all of an owner's names begin. An owner's key holds no dot, so no other owner's begin the same. */
    public static String prefix(String owner) {
        return "belfry." + owner + '.';
    }

    /** The owner of an address that begins with a {@link #prefix}. */
    public static String ownerOf(String address) {
        int start = address.indexOf('.') + 1;
        return address.substring(start, address.indexOf('.', start));
    }

    /** The name of the port whose queue this is, if it is a port's. */
    public static Optional<String> portOf(String address) {
        String start = port(ownerOf(address), "");
        return address.startsWith(start) ? Optional.of(address.substring(start.length())) : Optional.empty();
    }

    /** The queue of a subscription that one of an owner's clients has made to a topic. */
    public static String subscriber(String owner, String name) {
        return prefix(owner) + "subscriber." + name;
    }

    /** Where the broker keeps what was sent to {@link #INBOX} for an owner other than the default. */
    public static String inbox(String owner) {
        return prefix(owner) + "inbox";
    }

    public static boolean isOwnersInbox(String address) {
        return OWNERS_INBOX.matcher(address).matches();
    }

    public static boolean isPort(String address) {
        return PORT.matcher(address).matches();
    }

    public static boolean isDeadLetters(String address) {
        return DEAD_LETTERS.matcher(address).matches();
    }

    /** A listener port's queue. */
    public static String port(String owner, String port) {
        return prefix(owner) + "port." + port;
    }

    /** Where a listener port's messages go when its consumer keeps failing. */
    public static String deadLetters(String owner, String port) {
        return prefix(owner) + "dead." + port;
    }

    /** Where a monitor's ping waits for a listener port's MDB. */
    public static String pings(String owner, String port) {
        return prefix(owner) + "ping." + port;
    }

    /** On an external broker, where copies of a partitioned port's messages wait for any of its MDBs. */
    public static String work(String owner, String port) {
        return prefix(owner) + "work." + port;
    }

    /** Where those MDBs say that they have finished with a copy. */
    public static String receipts(String owner, String port) {
        return prefix(owner) + "receipt." + port;
    }

    /** Whether an address is some group's topic. */
    public static boolean isTopic(String address) {
        return TOPIC.matcher(address).matches();
    }

    /** A group's topic. */
    public static String topic(String owner, String group) {
        return prefix(owner) + "group." + group;
    }
}
