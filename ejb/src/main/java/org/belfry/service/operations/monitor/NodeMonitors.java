package org.belfry.service.operations.monitor;

import java.time.Clock;
import java.util.List;

/** This node's own two monitors. They need no database, so they answer whatever else is away. */
final class NodeMonitors {
    private static final String CONNECTED = "Connected to the broker";
    private static final String SENDING = "Pings can be sent";

    private final MonitorPolicy policy;
    private final Clock clock;
    private Monitor connection;
    private Monitor publisher;

    NodeMonitors(MonitorPolicy policy, Clock clock) {
        this.policy = policy;
        this.clock = clock;
        connection = fresh(Monitor.Type.CONNECTION, CONNECTED);
        publisher = fresh(Monitor.Type.PUBLISHER, SENDING);
    }

    synchronized void connected(boolean connected) {
        HealthStatus away = policy.permanentConnection() ? HealthStatus.FAIL : HealthStatus.WARN;
        connection = connection.found(
                connected ? HealthStatus.OK : away, connected ? CONNECTED : "The broker is away", clock.instant());
    }

    /** Every owner sees the detail, so it names no port. */
    synchronized void pingsSent(boolean sent) {
        publisher = publisher.found(
                sent ? HealthStatus.OK : HealthStatus.FAIL,
                sent ? SENDING : "A ping could not be sent",
                clock.instant());
    }

    synchronized List<Monitor> read() {
        return List.of(connection, publisher);
    }

    private Monitor fresh(Monitor.Type type, String detail) {
        return new Monitor(type, null, HealthStatus.OK, policy.impact(type), clock.instant(), detail);
    }
}
