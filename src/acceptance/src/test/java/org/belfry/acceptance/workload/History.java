package org.belfry.acceptance.workload;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * What the publishers know. A change that failed may still have been committed, so its event is left alone from then on:
 * each event has its acknowledged changes, and at most one uncertain one at the end. What was rolled back is not here.
 */
final class History {
    final Map<String, List<Change>> acknowledged = new ConcurrentHashMap<>();
    final Map<String, Change> uncertain = new ConcurrentHashMap<>();

    /** The answers that no outage explains, such as 404 or 500. */
    final Queue<String> surprises = new ConcurrentLinkedQueue<>();

    void acknowledge(Change change) {
        life(change).add(change);
    }

    void doubt(Change change) {
        life(change);
        uncertain.put(change.id(), change);
    }

    private List<Change> life(Change change) {
        return acknowledged.computeIfAbsent(change.id(), id -> new CopyOnWriteArrayList<>());
    }
}
