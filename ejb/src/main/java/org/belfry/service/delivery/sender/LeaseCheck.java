package org.belfry.service.delivery.sender;

import java.io.IOException;

/**
 * Tells a sender whether its node may still send. A node can be paused at any point, so a sender asks as late as it
 * can: just before it writes a request or a line, or starts a script.
 */
@FunctionalInterface
public interface LeaseCheck {
    /** For a test notification, which needs no lease. */
    LeaseCheck NONE = () -> {};

    /** Throws if another node may have taken the subscription over. */
    void requireHeld() throws IOException;
}
