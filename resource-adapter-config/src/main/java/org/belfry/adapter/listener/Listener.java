package org.belfry.adapter.listener;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.belfry.BelfryException;
import org.belfry.adapter.listener.Listeners.Shared;
import org.belfry.adapter.work.TaskGroup;
import org.belfry.internal.link.Link;
import org.jspecify.annotations.Nullable;

/** Keeps one MDB attached to its queue for as long as it is deployed, whatever becomes of the broker or the port. */
final class Listener {
    private static final Logger LOG = Logger.getLogger(Listener.class.getName());
    private static final long RETRY_MILLIS = 500;
    private static final long STOP_TIMEOUT_MILLIS = 30_000;

    private final ListenerSource source;
    private final MdbInvoker invoker;
    private final Shared shared;
    private final TaskGroup thread;
    private final CountDownLatch stopped = new CountDownLatch(1);
    private volatile @Nullable ConsumerSession consumerSession;
    private boolean declared;

    Listener(ListenerSource source, MdbInvoker invoker, Shared shared) {
        this.source = source;
        this.invoker = invoker;
        this.shared = shared;
        thread = new TaskGroup(source.queue(), shared.threads());
    }

    /** Makes the port that the MDB's descriptor asks for, once. */
    void declarePort() {
        ListenerSource.Port port = source.port();
        if (!declared && port != null && port.group() != null) {
            Link.service()
                    .orElseThrow(() -> new BelfryException(BelfryException.Reason.UNAVAILABLE, "Belfry is not started"))
                    .declarePort(port.owner(), port.name(), port.group(), port.groupSelector(), port.partitions());
            declared = true;
        }
    }

    void start() {
        thread.start(this::listen);
    }

    private void listen() {
        boolean warned = false;
        try {
            do {
                if (waitsForService()) {
                    continue;
                }
                try {
                    declarePort();
                    try (ConsumerSession current = new ConsumerSession(source, invoker, shared)) {
                        consumerSession = current;
                        warned = false;
                        if (stopped.getCount() > 0) {
                            current.consume();
                        }
                    }
                } catch (ActiveMQException | RuntimeException e) {
                    if (!warned && stopped.getCount() > 0) {
                        LOG.warning("The MDB on " + source.queue() + " waits, and will resume by itself: "
                                + e.getMessage());
                    }
                    warned = true;
                }
            } while (!stopped.await(RETRY_MILLIS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            invoker.release();
        }
    }

    /** The container activates Belfry's own MDBs before the service has started, and so before it has migrated. */
    private boolean waitsForService() {
        return source.port() == null && Link.service().isEmpty();
    }

    void stop() {
        stopped.countDown();
        ConsumerSession current = consumerSession;
        if (current != null) {
            current.end();
        }
    }

    void awaitEnd() {
        try {
            thread.await(STOP_TIMEOUT_MILLIS);
            thread.interrupt(); // If it still waits for the MDB, it passes this on and lets go of the queue.
            thread.await(STOP_TIMEOUT_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
