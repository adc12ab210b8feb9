package org.belfry.service.delivery;

import java.io.IOException;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.belfry.BelfryException;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.AttemptOutcome.Verdict;
import org.belfry.service.delivery.sender.DeliveryPolicy;
import org.belfry.service.delivery.sender.LeaseCheck;
import org.belfry.service.delivery.sender.ParsedNotification;
import org.belfry.service.delivery.sender.Sender;
import org.belfry.service.delivery.sender.SenderType;
import org.belfry.service.delivery.sender.TargetFields;
import org.jspecify.annotations.Nullable;

/** The sender for one version of a subscription's target. It turns every exception into the outcome of an attempt. */
final class TargetConnection implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(TargetConnection.class.getName());

    private final SubscriptionTarget target;
    private final SenderType type;
    private final DeliveryPolicy policy;
    private @Nullable Sender sender;
    private boolean closed;

    TargetConnection(SubscriptionTarget target, SenderType type) {
        this.target = target;
        this.type = type;
        this.policy = DeliveryPolicy.read(TargetFields.ofTarget(target.fields()), type.concurrency());
    }

    SubscriptionTarget target() {
        return target;
    }

    DeliveryPolicy policy() {
        return policy;
    }

    boolean usesCircuitBreaker() {
        return type.usesCircuitBreaker(target.fields());
    }

    AttemptOutcome send(String notification, LeaseCheck lease) {
        Verdict ifRefused = Verdict.FAILED;
        try {
            // A sender that this node's settings refuse may open after a restart or on another node, so that is
            // retried.
            Sender opened = sender();
            ifRefused = Verdict.IMPOSSIBLE;
            return opened.send(ParsedNotification.parse(notification), lease);
        } catch (BelfryException e) {
            return AttemptOutcome.of(ifRefused, e.getMessage());
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError | LinkageError e) {
            LOG.log(Level.WARNING, e, () -> "A delivery to " + target.name() + " failed; its schedule applies");
            return AttemptOutcome.failed("Belfry failed with " + e.getClass().getSimpleName() + "; its log has more");
        }
    }

    /** The results as they may be recorded: a success counts only once the sender has made it durable. */
    List<CompletedAttempt> confirm(List<CompletedAttempt> results) {
        try {
            if (results.stream().anyMatch(result -> result.outcome().delivered())) {
                sender().flush();
            }
            return results;
        } catch (IOException e) {
            return results.stream()
                    .map(result -> result.asFailure("What was written may not be on the disk: " + e))
                    .toList();
        }
    }

    synchronized boolean isClosed() {
        return closed;
    }

    /** Aborts the attempts under way. */
    @Override
    public synchronized void close() {
        closed = true;
        if (sender != null) {
            sender.close();
        }
    }

    private synchronized Sender sender() {
        if (sender == null) {
            sender = type.open(target.owner(), target.name(), target.fields());
            if (closed) {
                sender.close();
            }
        }
        return sender;
    }
}
