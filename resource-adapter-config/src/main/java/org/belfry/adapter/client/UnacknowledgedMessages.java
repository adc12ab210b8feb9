package org.belfry.adapter.client;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.belfry.internal.link.Broker.Waiting;

/**
 * The messages that this node's MDBs have been handed and have not finished. The broker hides those from browsers, yet
 * when a consumer is failing they are the ones that an operator wants to see.
 */
public final class UnacknowledgedMessages {
    private final Map<String, Map<Long, Supplier<Waiting>>> byQueue = new ConcurrentHashMap<>();

    public void add(String queue, long id, Supplier<Waiting> message) {
        of(queue).put(id, message);
    }

    public void remove(String queue, long id) {
        of(queue).remove(id);
    }

    private Map<Long, Supplier<Waiting>> of(String queue) {
        return byQueue.computeIfAbsent(queue, any -> new ConcurrentHashMap<>());
    }

    Stream<Waiting> first(String queue, long after, int limit) {
        return byQueue.getOrDefault(queue, Map.of()).entrySet().stream()
                .filter(held -> held.getKey() > after)
                .sorted(Map.Entry.comparingByKey())
                .limit(limit)
                .map(held -> held.getValue().get());
    }
}
