package org.belfry.service.routing.journal;

import java.util.Map;

/**
 * How far an owner's journal has been sent, as read by the transaction that holds the lock on it.
 *
 * @param enqueued how far deliveries have been made, which is ahead of {@code sent} after a time without a broker
 * @param rulesVersion of the owner's groups and subscriptions
 * @param catchingUp the subscriptions that are behind those, and how far each has been sent
 */
public record RelayCursor(
        String owner, long sent, long enqueued, long head, long rulesVersion, Map<Long, Long> catchingUp) {}
