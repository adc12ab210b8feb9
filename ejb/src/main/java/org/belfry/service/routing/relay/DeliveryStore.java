package org.belfry.service.routing.relay;

import java.util.List;

/** Where the relay puts the notifications that Belfry itself sends on: those for webhooks, shell hooks and audit logs. */
public interface DeliveryStore {
    /** Whether the subscription takes more now. If not, it catches up from the journal later. */
    boolean hasRoom(long subscription);

    /** Adds pending deliveries in the thread's transaction. Each notification is given as its JSON. */
    void add(long subscription, int epoch, List<String> notifications);
}
