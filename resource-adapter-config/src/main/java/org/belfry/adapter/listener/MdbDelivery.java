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
import org.belfry.adapter.listener.Listeners.Shared;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker.Outgoing;
import org.belfry.internal.link.Broker.Waiting;

/** One message on its way to an MDB. A port gives up on it after some attempts; a service queue never does. */
final class MdbDelivery {
    private static final Logger LOG = Logger.getLogger(MdbDelivery.class.getName());
    private static final int LONGEST_REASON = 1000;

    private final ClientMessage message;
    private final ListenerSource source;
    private final MdbInvoker invoker;
    private final Shared shared;
    private final int firstCount;
    private volatile int failures;
    private String reason = "";

    MdbDelivery(ClientMessage message, ListenerSource source, MdbInvoker invoker, Shared shared) {
        this.message = message;
        this.source = source;
        this.invoker = invoker;
        this.shared = shared;
        this.firstCount = message.getDeliveryCount();
    }

    long id() {
        return message.getMessageID();
    }

    Waiting describe() {
        return CoreMessages.toWaiting(message, failures);
    }

    /** Tries once. Answers how long to wait before the next attempt, or nothing when the message is dealt with. */
    Optional<Duration> attempt() {
        if (!isExhausted()) {
            message.setDeliveryCount(firstCount + failures);
            Optional<String> failure = invoker.deliver(message);
            if (failure.isEmpty()) {
                return Optional.empty();
            }
            int before = failures;
            failures = before + 1;
            reason = failure.get().substring(0, Math.min(failure.get().length(), LONGEST_REASON));
        }
        if (isExhausted() && deadLetter(Objects.requireNonNull(source.port()))) {
            return Optional.empty();
        }
        Duration wait = shared.backoff().after(failures);
        log("is tried again in " + wait);
        return Optional.of(wait);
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
                + outcome + ": " + reason.replaceAll("\\p{Cntrl}", " "));
    }
}
