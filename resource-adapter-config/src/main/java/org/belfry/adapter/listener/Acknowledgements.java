package org.belfry.adapter.listener;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.client.ClientMessage;

/**
 * Acknowledges one consumer's messages in batches, because each acknowledgement costs the broker a write to its disk.
 * They are sent in the order of the messages, so a crash never repeats an event's notification without its later ones.
 */
final class Acknowledgements {
    /** The least time between two batches. An acknowledgement may wait up to twice as long. */
    static final long DELAY_MILLIS = 20;

    /** By message id, in the order of arrival. */
    private final Map<Long, Received> unacknowledged = new LinkedHashMap<>();

    private long lastSent = System.nanoTime();

    private static final class Received {
        private final ClientMessage message;
        private boolean done;

        Received(ClientMessage message) {
            this.message = message;
        }
    }

    /** Call this for every message of the consumer, in the order of arrival. */
    synchronized void received(ClientMessage message) {
        unacknowledged.put(message.getMessageID(), new Received(message));
    }

    synchronized void done(ClientMessage message) {
        Objects.requireNonNull(unacknowledged.get(message.getMessageID())).done = true;
    }

    synchronized boolean isEmpty() {
        return unacknowledged.isEmpty();
    }

    synchronized boolean isDue() {
        return !isEmpty() && System.nanoTime() - lastSent >= TimeUnit.MILLISECONDS.toNanos(DELAY_MILLIS);
    }

    /**
     * Acknowledges every message that is done. Artemis's {@code acknowledge} also covers all earlier messages, so it serves
     * only up to the first that is not done. The session holds it back until the next {@code individualAcknowledge}.
     */
    synchronized void send() throws ActiveMQException {
        lastSent = System.nanoTime();
        List<ClientMessage> done = new ArrayList<>();
        int leading = 0;
        boolean gap = false;
        for (Iterator<Received> all = unacknowledged.values().iterator(); all.hasNext(); ) {
            Received next = all.next();
            gap |= !next.done;
            if (next.done) {
                all.remove();
                done.add(next.message);
                leading += gap ? 0 : 1;
            }
        }
        for (int i = 0; i < done.size(); i++) {
            if (i < Math.min(leading, done.size() - 1)) {
                done.get(i).acknowledge();
            } else {
                done.get(i).individualAcknowledge();
            }
        }
    }
}
