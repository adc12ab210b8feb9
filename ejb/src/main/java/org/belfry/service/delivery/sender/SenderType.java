package org.belfry.service.delivery.sender;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.belfry.service.routing.subscription.TargetType;

/** A kind of target that Belfry itself delivers to. */
public interface SenderType extends TargetType {
    /** The sender for a stored target. Throws a {@code BelfryException} when the server's settings rule it out. */
    Sender open(String owner, String subscription, ObjectNode stored);

    /** How many notifications may be under way at once, unless the target says. */
    default int concurrency() {
        return 1;
    }

    /** Whether attempts are held back while the target's receiver is down. */
    default boolean usesCircuitBreaker(ObjectNode stored) {
        return false;
    }

    /** True even for a target without a template, since it may get one while a delivery waits. */
    @Override
    default boolean needsPrevious(ObjectNode stored) {
        return true;
    }

    @Override
    default ObjectNode reveal(ObjectNode stored) {
        return stored.deepCopy();
    }
}
