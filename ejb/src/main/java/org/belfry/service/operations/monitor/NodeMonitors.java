package org.belfry.service.operations.monitor;

import java.time.Clock;
import java.util.List;

/** This node's own two monitors. They need no database, so they answer whatever else is away. */
final class NodeMonitors {
    private static final String CONNECTED = "Connected to the broker";
    private static final String SENDING = "Pings can be sent";

    private final Policy policy;
    private final Clock clock;
    private Monitor connection;
    private Monitor publisher;

    NodeMonitors(Policy policy, Clock clock) {
        this.policy = policy;
        this.clock = clock;
        connection = fresh(Monitor.Type.CONNECTION, CONNECTED);
        publisher = fresh(Monitor.Type.PUBLISHER, SENDING);
    }

    synchronized void connected(boolean connected) {
        Grade away = policy.permanentConnection() ? Grade.FAIL : Grade.WARN;
        connection = connection.found(
                connected ? Grade.OK : away, connected ? CONNECTED : "The broker is away", clock.instant());
    }

    /** Every owner sees the detail, so it names no port. */
    synchronized void pingsSent(boolean sent) {
        publisher = publisher.found(
                sent ? Grade.OK : Grade.FAIL, sent ? SENDING : "A ping could not be sent", clock.instant());
    }

    synchronized List<Monitor> read() {
        return List.of(connection, publisher);
    }

    private Monitor fresh(Monitor.Type type, String detail) {
        return new Monitor(type, null, Grade.OK, policy.impact(type), clock.instant(), detail);
    }
}
