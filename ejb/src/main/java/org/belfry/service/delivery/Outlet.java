package org.belfry.service.delivery;

import java.io.IOException;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.belfry.BelfryException;
import org.belfry.service.delivery.target.Courier;
import org.belfry.service.delivery.target.CourierType;
import org.belfry.service.delivery.target.Fields;
import org.belfry.service.delivery.target.Notice;
import org.belfry.service.delivery.target.Outcome;
import org.belfry.service.delivery.target.Outcome.Verdict;
import org.belfry.service.delivery.target.Pace;
import org.jspecify.annotations.Nullable;

/** The way to one version of a subscription's target. Whatever goes wrong on it becomes the outcome of an attempt. */
final class Outlet implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Outlet.class.getName());

    private final Recipient recipient;
    private final CourierType type;
    private final Pace pace;
    private @Nullable Courier courier;
    private boolean closed;

    Outlet(Recipient recipient, CourierType type) {
        this.recipient = recipient;
        this.type = type;
        this.pace = Pace.read(Fields.ofTarget(recipient.target()), type.concurrency());
    }

    Recipient recipient() {
        return recipient;
    }

    Pace pace() {
        return pace;
    }

    Outcome send(String notification) {
        Verdict ifRefused = Verdict.FAILED;
        try {
            // A courier that the server's settings rule out may open after a restart, or on another node.
            Courier opened = courier();
            ifRefused = Verdict.IMPOSSIBLE;
            return opened.send(Notice.parse(notification));
        } catch (BelfryException e) {
            return Outcome.of(ifRefused, e.getMessage());
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError | LinkageError e) {
            LOG.log(Level.WARNING, e, () -> "A delivery to " + recipient.name() + " failed; its schedule applies");
            return Outcome.failed("Belfry failed with " + e.getClass().getSimpleName() + "; its log has more");
        }
    }

    /** The results as they may be recorded: a success counts only once the courier has made it durable. */
    List<Result> confirm(List<Result> results) {
        try {
            if (results.stream().anyMatch(result -> result.outcome().delivered())) {
                courier().flush();
            }
            return results;
        } catch (IOException e) {
            return results.stream()
                    .map(result -> result.undone("What was written may not be on the disk: " + e))
                    .toList();
        }
    }

    synchronized boolean isClosed() {
        return closed;
    }

    /** Breaks off the attempts under way. */
    @Override
    public synchronized void close() {
        closed = true;
        if (courier != null) {
            courier.close();
        }
    }

    private synchronized Courier courier() {
        if (courier == null) {
            courier = type.open(recipient.owner(), recipient.name(), recipient.target());
            if (closed) {
                courier.close();
            }
        }
        return courier;
    }
}
