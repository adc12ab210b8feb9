package org.belfry.adapter.embedded;

import java.util.Objects;
import org.apache.activemq.artemis.core.server.MessageReference;
import org.jspecify.annotations.Nullable;

/** A port's message, from when it is first offered to a client until it is acknowledged. Its port's lock guards it. */
final class TrackedMessage {
    final MessageReference reference;
    final Object group;

    /** Who has it, or null. */
    @Nullable
    PortClient holder;

    /** Whether it is known to be in the queue. It is on its way back for a moment after its holder has let go. */
    boolean queued = true;

    /** Whether its holder has acknowledged it in a transaction that is still open. */
    boolean acknowledged;

    /** Whether a later message of its group was consumed first. */
    boolean overtaken;

    int countWhenSent;
    long sentAt;
    long notBefore = System.nanoTime();
    int failures;
    String reason = "";

    TrackedMessage(MessageReference reference) {
        this.reference = reference;
        this.group = groupOf(reference);
    }

    static Object groupOf(MessageReference reference) {
        return Objects.<Object>requireNonNullElse(reference.getMessage().getGroupID(), reference.getMessageID());
    }

    void sentTo(PortClient client) {
        holder = client;
        queued = false;
        acknowledged = false;
        countWhenSent = reference.getDeliveryCount();
        sentAt = System.nanoTime();
    }
}
