package org.belfry.adapter.listener;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.logging.Logger;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.belfry.BelfryException;
import org.belfry.adapter.client.CoreMessages;
import org.belfry.adapter.client.DeliveryReports;
import org.belfry.adapter.listener.Listeners.Shared;
import org.belfry.adapter.listener.MdbInvoker.Outcome;
import org.belfry.adapter.listener.MdbInvoker.Result;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker.Outgoing;
import org.belfry.internal.link.Broker.Waiting;

/** One message on its way to an MDB. A port gives up on it after some attempts; a service queue never does. */
final class MdbDelivery {
    private static final Logger LOG = Logger.getLogger(MdbDelivery.class.getName());
    private static final int LONGEST_REASON = 1000;

    private final ClientMessage message;
    private final long id;
    private final ListenerSource source;
    private final MdbInvoker invoker;
    private final Shared shared;
    private final Ownership ownership;
    private final CrashCounter crashes;
    private final boolean suspect;
    private final int firstCount;
    private volatile int failures;
    private String reason = "";

    MdbDelivery(
            ClientMessage message,
            long id,
            ListenerSource source,
            MdbInvoker invoker,
            Shared shared,
            Ownership ownership,
            CrashCounter crashes) {
        this.crashes = crashes;
        this.suspect = crashes.isSuspect(message);
        this.ownership = ownership;
        this.message = message;
        this.id = id;
        this.source = source;
        this.invoker = invoker;
        this.shared = shared;
        this.firstCount = message.getDeliveryCount();
    }

    long id() {
        return id;
    }

    Waiting describe() {
        Waiting read = CoreMessages.toWaiting(message, failures);
        return new Waiting(id, read.body(), read.sent(), read.attempts(), read.properties());
    }

    /** Tries once. Answers how long to wait before the next attempt, or nothing when the message is dealt with. */
    Optional<Duration> attempt() {
        if (!isExhausted()) {
            Result result = deliver();
            if (result.outcome() == Outcome.TAKEN) {
                if (source.port() != null) {
                    DeliveryReports.consumed(source.queue(), message);
                }
                return Optional.empty();
            }
            if (result.outcome() == Outcome.NOT_DELIVERED || !ownership.isActive()) {
                if (!result.reason().isEmpty()) {
                    LOG.warning(() -> "Message " + id() + " of " + source.queue()
                            + " is tried again, and no attempt is counted: " + oneLine(result.reason()));
                }
                return Optional.of(shared.backoff().after(1));
            }
            int before = failures;
            failures = result.outcome() == Outcome.CRASHED ? shared.backoff().attempts() : before + 1;
            reason = oneLine(result.reason());
            if (source.port() != null) {
                DeliveryReports.failed(source.queue(), isExhausted());
            }
        }
        if (isExhausted() && ownership.confirm() && deadLetter(Objects.requireNonNull(source.port()))) {
            return Optional.empty();
        }
        Duration wait = shared.backoff().after(failures);
        log("is tried again in " + wait);
        return Optional.of(wait);
    }

    private Result deliver() {
        message.setDeliveryCount(firstCount + failures);
        Result result = invoker.deliver(message, ownership, call -> crashes.guard(id(), suspect, call));
        ListenerSource.Port port = source.port();
        if (result.outcome() != Outcome.NOT_DELIVERED && port != null && !ownership.confirm()) {
            shared.late().add(port, describe().body());
        }
        return result;
    }

    private static String oneLine(String text) {
        return text.substring(0, Math.min(text.length(), LONGEST_REASON)).replaceAll("\\p{Cntrl}", " ");
    }

    private boolean isExhausted() {
        return source.port() != null && failures >= shared.backoff().attempts();
    }

    private boolean deadLetter(ListenerSource.Port port) {
        Waiting letter = describe();
        Map<String, String> properties = new HashMap<>(letter.properties());
        properties.put(Addresses.FAILURE_PROPERTY, reason);
        properties.put(Addresses.ATTEMPTS_PROPERTY, Integer.toString(failures));
        String queue = Addresses.deadLetters(port.owner(), port.name());
        String group = Objects.toString(message.getGroupID(), "");
        try {
            shared.broker().send(List.of(new Outgoing(queue, letter.body(), null, group, properties)));
        } catch (BelfryException e) {
            return false;
        }
        log("is now a dead letter");
        return true;
    }

    private void log(String outcome) {
        LOG.warning(() -> "Message " + id() + " of " + source.queue() + " failed attempt " + failures + " and "
                + outcome + ": " + reason);
    }
}
