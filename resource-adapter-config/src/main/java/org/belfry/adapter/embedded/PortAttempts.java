package org.belfry.adapter.embedded;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.core.server.MessageReference;
import org.apache.activemq.artemis.core.server.Queue;
import org.belfry.adapter.client.DeliveryReports;
import org.belfry.adapter.config.Backoff;
import org.belfry.internal.link.Addresses;
import org.jspecify.annotations.Nullable;

/**
 * Counts the failed attempts of one port's clients, and decides which messages they may have now. A message that waits
 * stays in its place in the queue, and the later ones of its group wait behind it.
 *
 * <p>Artemis does not offer a declined message again until the queue's iterators are reset. So a group that was declined
 * once stays declined until {@link #review} resets them, or a later message could overtake.
 */
final class PortAttempts {
    private static final Logger LOG = Logger.getLogger(PortAttempts.class.getName());

    /** How long messages wait for the acknowledgement of another. The client may want more before it acknowledges any. */
    private static final long LONGEST_HOLD = TimeUnit.SECONDS.toNanos(5);

    final Queue queue;
    private final Backoff backoff;
    private final ScheduledExecutorService timer;
    private final Map<Long, TrackedMessage> byId = new LinkedHashMap<>();
    private final Map<Object, List<TrackedMessage>> byGroup = new HashMap<>();
    private final Set<Object> declined = new HashSet<>();
    private final Object reviewing = new Object();
    private long lastAcknowledged = System.nanoTime();
    private boolean reviewDue;

    /** A last attempt is made alone, so that another message in its transaction or connection cannot make it a dead letter. */
    private @Nullable TrackedMessage alone;

    PortAttempts(Queue queue, Backoff backoff, ScheduledExecutorService timer) {
        this.queue = queue;
        this.backoff = backoff;
        this.timer = timer;
    }

    /** Whether the message may be delivered now, to a client or else to an MDB. The caller holds the queue's lock. */
    synchronized boolean offer(MessageReference reference, @Nullable PortClient client) {
        TrackedMessage message = byId.get(reference.getMessageID());
        if (message != null) {
            cameBack(message);
        }
        Object group = TrackedMessage.groupOf(reference);
        if (declined.contains(group) || mustWait(message, byGroup.getOrDefault(group, List.of()))) {
            declined.add(group);
            return false;
        }
        if (message == null && client != null) {
            TrackedMessage fresh = new TrackedMessage(reference);
            byId.put(reference.getMessageID(), fresh);
            byGroup.computeIfAbsent(group, any -> new ArrayList<>(2)).add(fresh);
        }
        return true;
    }

    private boolean mustWait(@Nullable TrackedMessage message, List<TrackedMessage> group) {
        long now = System.nanoTime();
        if (alone != null && alone.holder != null && now - alone.sentAt < LONGEST_HOLD) {
            return true;
        }
        if (message != null && (isDead(message) || now - message.notBefore < 0)) {
            return true;
        }
        if (message != null
                && message.failures > 0
                && group.stream().skip(group.indexOf(message)).anyMatch(later -> later.holder != null)) {
            return true;
        }
        // A client that can refuse one message must not have the next of its group yet.
        for (TrackedMessage earlier : group) {
            if (earlier.holder != null && !earlier.holder.refusesSingly()) {
                return false;
            }
            if (earlier.holder != null && !earlier.acknowledged) {
                return now - earlier.sentAt < LONGEST_HOLD || now - lastAcknowledged < LONGEST_HOLD;
            }
        }
        return false;
    }

    /** Artemis takes a delivery off the count if the client says that it never used the message. */
    private void cameBack(TrackedMessage message) {
        PortClient holder = message.holder;
        if (message.queued) {
            return;
        }
        message.queued = true;
        message.holder = null;
        if (holder != null && message.reference.getDeliveryCount() >= message.countWhenSent) {
            fail(
                    message,
                    holder.refusesSingly()
                            ? "The consumer refused it"
                            : "The consumer rolled it back, or did not acknowledge it");
        } else if (holder != null
                && holder.refusesSingly()
                && !holder.consumer().isClosed()) {
            delay(message, backoff.first()); // AMQP's "released" is no failure, but must not spin.
        }
        reviewSoon();
    }

    synchronized void sent(MessageReference reference, PortClient client) {
        TrackedMessage message = byId.get(reference.getMessageID());
        if (message != null) {
            message.sentTo(client);
            if (message.failures > 0 && message.failures == backoff.attempts() - 1) {
                alone = message;
            }
        }
    }

    /**
     * Some clients are about to lose all that they hold. The oldest of those messages that is {@code blamed} has failed,
     * and the rest count as read ahead.
     */
    synchronized void disconnected(Predicate<PortClient> clients, LongPredicate blamed, String reason) {
        List<TrackedMessage> held = byId.values().stream()
                .filter(message -> message.holder != null && clients.test(message.holder))
                .toList();
        held.forEach(message -> message.holder = null);
        held.stream()
                .filter(message -> blamed.test(message.reference.getMessageID()))
                .min(Comparator.comparingLong(message -> message.sentAt))
                .ifPresent(message -> fail(message, reason));
    }

    private void fail(TrackedMessage message, String reason) {
        message.failures++;
        message.reason = reason;
        DeliveryReports.failed(queue.getName().toString(), isDead(message));
        Duration wait = backoff.after(message.failures);
        delay(message, wait);
        LOG.warning("Message " + message.reference.getMessageID() + " of " + queue.getName() + " failed attempt "
                + message.failures + " and " + (isDead(message) ? "becomes a dead letter" : "is tried again in " + wait)
                + ": " + reason);
    }

    private void delay(TrackedMessage message, Duration wait) {
        message.notBefore = System.nanoTime() + wait.toNanos();
        reviewAfter(wait);
    }

    /** To repeat an overtaken message would leave the client with an event's older state. */
    private boolean isDead(TrackedMessage message) {
        return message.failures >= backoff.attempts() || (message.failures > 0 && message.overtaken);
    }

    synchronized void acknowledgedInTransaction(long id) {
        TrackedMessage message = byId.get(id);
        if (message != null) {
            message.acknowledged = true;
            lastAcknowledged = System.nanoTime();
            if (declined.contains(message.group)) {
                reviewSoon();
            }
        }
    }

    /** The message has left the queue for good. */
    synchronized void removed(long id, boolean consumed) {
        TrackedMessage message = byId.remove(id);
        if (message == null) {
            return;
        }
        message.holder = null;
        byGroup.computeIfPresent(message.group, (key, group) -> {
            group.subList(0, group.indexOf(message)).forEach(earlier -> earlier.overtaken |= consumed);
            group.remove(message);
            return group.isEmpty() ? null : group;
        });
        if (message.equals(alone) || declined.contains(message.group)) {
            reviewSoon();
        }
    }

    /** Puts the reason on a dead letter. One that was not given up on here was rejected by an AMQP client. */
    synchronized void explain(long id, Message deadLetter) {
        TrackedMessage message = byId.get(id);
        if (message != null) {
            boolean givenUp = isDead(message);
            if (!givenUp) {
                DeliveryReports.failed(queue.getName().toString(), true);
            }
            String reason = message.reason + (message.overtaken ? ", and acknowledged a later message first" : "");
            deadLetter.putStringProperty(Addresses.FAILURE_PROPERTY, givenUp ? reason : "The consumer rejected it");
            deadLetter.putStringProperty(
                    Addresses.ATTEMPTS_PROPERTY, Integer.toString(message.failures + (givenUp ? 0 : 1)));
        }
    }

    synchronized void reviewSoon() {
        if (!reviewDue && !(byId.isEmpty() && declined.isEmpty())) {
            reviewDue = true;
            reviewAfter(Duration.ZERO);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task catches what it throws.
    private void reviewAfter(Duration wait) {
        timer.schedule(this::review, wait.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** Moves dead messages to the dead letters, and has the declined ones offered again. */
    private void review() {
        synchronized (reviewing) {
            try {
                for (long id : findDead()) {
                    queue.sendMessageToDeadLetterAddress(id);
                }
            } catch (Exception e) {
                LOG.log(Level.WARNING, e, () -> "A dead letter of " + queue.getName() + " is moved later");
            }
        }
        synchronized (queue) {
            if (forgetDeclined()) {
                queue.resetAllIterators();
                queue.deliverAsync();
            }
        }
    }

    private synchronized List<Long> findDead() {
        reviewDue = false;
        byId.values().stream()
                .filter(message -> !message.reference.hasConsumerId())
                .forEach(this::cameBack);
        return byId.values().stream()
                .filter(message -> message.queued && isDead(message))
                .map(message -> message.reference.getMessageID())
                .toList();
    }

    private synchronized boolean forgetDeclined() {
        boolean any = !declined.isEmpty();
        declined.clear();
        return any;
    }
}
