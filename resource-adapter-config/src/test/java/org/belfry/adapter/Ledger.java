package org.belfry.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker;
import org.belfry.internal.link.Broker.Outgoing;

/** Sends numbered notifications of some events, and notes it when consumers get them out of order or at the same time. */
final class Ledger {
    static final int EVENTS = 40;

    private final Map<String, Integer> latest = new HashMap<>();
    private final Set<String> inProgress = new HashSet<>();
    private final Set<String> consumers = new HashSet<>();
    private final List<String> faults = new ArrayList<>();
    private int rounds;
    private int repeats;

    /** Sends this many further notifications of each event. A body is such as {@code e7:2}. */
    void send(Broker broker, String owner, String port, int count) {
        List<Outgoing> messages = new ArrayList<>();
        for (int round = rounds + 1; round <= rounds + count; round++) {
            for (int event = 0; event < EVENTS; event++) {
                messages.add(new Outgoing(
                        Addresses.port(owner, port), "e" + event + ":" + round, null, "e" + event, Map.of()));
            }
        }
        rounds += count;
        broker.send(messages);
    }

    /** Takes a moment, as a consumer's work does. */
    void apply(String consumer, String body) {
        String[] parts = body.split(":", 2);
        begin(parts[0]);
        LockSupport.parkNanos(1_000_000);
        end(consumer, parts[0], Integer.parseInt(parts[1]));
    }

    private synchronized void begin(String event) {
        if (!inProgress.add(event)) {
            faults.add(event + " was handled twice at once");
        }
    }

    private synchronized void end(String consumer, String event, int number) {
        inProgress.remove(event);
        consumers.add(consumer);
        int before = latest.getOrDefault(event, 0);
        if (number == before) {
            repeats++;
        } else if (number != before + 1) {
            faults.add(consumer + " got " + event + ":" + number + " after " + before);
        }
        latest.put(event, number);
    }

    /** Who has applied something since this was last called. */
    synchronized Set<String> takeConsumers() {
        Set<String> seen = Set.copyOf(consumers);
        consumers.clear();
        return seen;
    }

    synchronized boolean hasSeen(String consumer) {
        return consumers.contains(consumer);
    }

    synchronized int repeats() {
        return repeats;
    }

    synchronized long finishedEvents() {
        assertThat(faults).isEmpty();
        return latest.values().stream().filter(number -> number == rounds).count();
    }

    void awaitAll() {
        await().until(() -> finishedEvents() == EVENTS);
    }
}
