package org.belfry.adapter.listener;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.belfry.internal.link.Link;
import org.belfry.internal.link.Service;

/**
 * Messages that an MDB finished after its node had lost the port. Another node may have delivered later notifications of
 * the same events by then, so the service is asked to repeat the latest. They wait here while it or the broker is away.
 */
final class LateDeliveries {
    private static final Logger LOG = Logger.getLogger(LateDeliveries.class.getName());

    private record Late(ListenerSource.Port port, String body) {}

    private final Set<Late> unreported = ConcurrentHashMap.newKeySet();

    void add(ListenerSource.Port port, String body) {
        unreported.add(new Late(port, body));
    }

    void report() {
        Service service = Link.service().orElse(null);
        if (service == null) {
            return;
        }
        for (Late late : List.copyOf(unreported)) {
            unreported.remove(late); // First, so that the same message can be added again meanwhile.
            try {
                service.deliveredLate(late.port().owner(), late.port().name(), late.body());
            } catch (RuntimeException e) {
                LOG.log(Level.FINE, "A late delivery is reported later", e);
                unreported.add(late);
            }
        }
    }
}
