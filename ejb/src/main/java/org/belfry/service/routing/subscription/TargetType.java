package org.belfry.service.routing.subscription;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.belfry.service.access.Role;
import org.jspecify.annotations.Nullable;

/** A kind of target. Every bean of this type can be named in a subscription's {@code target.type}. */
public interface TargetType {
    String name();

    /** The role that it takes to create, change or delete such a subscription. */
    default Role requiredRole() {
        return Role.ADMIN;
    }

    /**
     * Checks a target as a user gave it, {@code type} included, and returns the form to store. Accepting what {@link
     * #reveal} gave returns the stored form unchanged.
     */
    ObjectNode accept(ObjectNode given, @Nullable ObjectNode stored);

    /** A stored target as the API shows it, with secrets masked. */
    ObjectNode reveal(ObjectNode stored);

    /** Whether its notifications carry the event as it was before the change, as {@code previous}. */
    default boolean needsPrevious(ObjectNode stored) {
        return false;
    }
}
