package org.belfry.service.delivery.sender;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;

/** Sends notifications to one subscription's target. Several threads may use it at once. */
public interface Sender extends AutoCloseable {
    /** Makes one attempt. Throws a {@code BelfryException} when no attempt at this notification could ever be made. */
    AttemptOutcome send(ParsedNotification parsed, LeaseCheck lease);

    /** What {@link #send} would send, with secrets masked. */
    ObjectNode preview(ParsedNotification parsed);

    /** Makes what was sent durable. No success is recorded before this has returned. */
    default void flush() throws IOException {}

    /** Aborts the attempts under way, and frees what the sender holds. */
    @Override
    default void close() {}
}
