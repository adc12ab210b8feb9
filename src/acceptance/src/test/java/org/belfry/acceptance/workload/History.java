package org.belfry.acceptance.workload;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.belfry.acceptance.harness.Reply;

/**
 * What the publishers know. A change that failed may still have been committed, so its event is left alone from then on:
 * each event has its acknowledged changes, and at most one uncertain one at the end. What was rolled back is not here.
 */
final class History {
    final Map<String, List<Change>> acknowledged = new ConcurrentHashMap<>();
    final Map<String, Change> uncertain = new ConcurrentHashMap<>();
    final Queue<Acknowledgement> acknowledgements = new ConcurrentLinkedQueue<>();

    /** The events that were changed while a standby lagged. Of these, only the changes after its promotion are known. */
    final Set<String> setBack = ConcurrentHashMap.newKeySet();

    /** The answers to the writers that keep to one node. */
    final Queue<Answer> answers = new ConcurrentLinkedQueue<>();

    /** The longest wait during each pause or silence. */
    final Queue<Stall.Wait> longestWaits = new ConcurrentLinkedQueue<>();

    /** The answers that no outage explains, such as 404 or 500. */
    final Queue<String> unexpectedFailures = new ConcurrentLinkedQueue<>();

    /** Odd while a standby lags. */
    private final AtomicInteger period = new AtomicInteger();

    record Acknowledgement(Instant time, Change change) {}

    record Answer(Instant time, int node, boolean acknowledged) {}

    void acknowledge(Change change) {
        life(change).add(change);
        acknowledgements.add(new Acknowledgement(Instant.now(), change));
    }

    void markUncertain(Change change) {
        life(change);
        uncertain.put(change.id(), change);
    }

    void forget(String id) {
        acknowledged.remove(id);
        setBack.add(id);
    }

    /** Says whether a request succeeded. It may fail only with 503. */
    boolean expectSuccessOrOutage(Reply reply) {
        boolean succeeded = reply.status() / 100 == 2;
        if (!succeeded && reply.status() != 503) {
            unexpectedFailures.add(Instant.now() + " " + reply);
        }
        return succeeded;
    }

    int period() {
        return period.get();
    }

    /** Marks the start or the end of a time whose commits will be lost. */
    void nextPeriod() {
        period.incrementAndGet();
    }

    /** Whether a change that began in that period, and ends now, may be lost with the primary. */
    boolean mayBeLost(int began) {
        return began % 2 == 1 || began != period();
    }

    int setbacks() {
        return period() / 2;
    }

    private List<Change> life(Change change) {
        return acknowledged.computeIfAbsent(change.id(), id -> new CopyOnWriteArrayList<>());
    }
}
