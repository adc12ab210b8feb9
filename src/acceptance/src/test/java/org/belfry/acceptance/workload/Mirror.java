package org.belfry.acceptance.workload;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The simplest consumer that keeps state: it applies each notification as it comes, and compares neither ids nor
 * revisions. It looks at {@code order} only as the announcement of a set-back database tells it to.
 */
final class Mirror {
    private final Map<String, String> states = new HashMap<>();
    private final Map<String, String> orders = new HashMap<>();
    private String leastOrder = "";

    private Mirror() {}

    /** The state of each event that it holds in the end. */
    static Map<String, String> after(List<Arrival> arrivals) {
        Mirror mirror = new Mirror();
        arrivals.forEach(mirror::apply);
        return mirror.states;
    }

    private void apply(Arrival arrival) {
        if (arrival.kind() == Arrival.Kind.QUERIED) {
            states.clear();
            orders.clear();
            states.putAll(Observations.states(arrival.body().valueStream()));
        } else if (arrival.kind() == Arrival.Kind.ACCEPTED && arrival.order().compareTo(leastOrder) >= 0) {
            if (arrival.announcesSetback()) {
                forgetBelow(arrival.body().at("/event/data/order").asText());
            } else {
                orders.put(arrival.eventId(), arrival.order());
                states.put(arrival.eventId(), arrival.state());
                states.remove(arrival.eventId(), Observations.ABSENT);
            }
        }
    }

    private void forgetBelow(String order) {
        if (order.compareTo(leastOrder) > 0) {
            leastOrder = order;
            states.keySet().removeIf(id -> orders.getOrDefault(id, "").compareTo(order) < 0);
        }
    }
}
