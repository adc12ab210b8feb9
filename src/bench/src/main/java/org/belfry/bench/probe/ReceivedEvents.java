package org.belfry.bench.probe;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Which of the numbered events have arrived, and how long they took. A repeat counts once. */
public final class ReceivedEvents {
    /** The one that all consumers in the probe share. */
    static final ReceivedEvents SHARED = new ReceivedEvents();

    private static final String NUMBER = "\"sequenceNumber\":";
    private static final Duration TIMEOUT = Duration.ofMinutes(15);

    private final BitSet arrived = new BitSet();
    private final List<Long> delays = new ArrayList<>();
    private int firstMissing;
    private int awaited = Integer.MAX_VALUE;

    /** Counts the event in this JSON, without parsing more of it than its number. */
    public void add(String json) {
        int start = json.indexOf(NUMBER) + NUMBER.length();
        add(Integer.parseInt(json, start, json.indexOf(',', start), 10));
    }

    synchronized void add(int number) {
        arrived.set(number);
        firstMissing = arrived.nextClearBit(firstMissing);
        if (firstMissing >= awaited) {
            notifyAll();
        }
    }

    /** Returns once every event numbered below {@code count} has arrived, and throws if one never does. */
    public synchronized void await(int count) throws InterruptedException {
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        for (awaited = count; firstMissing < count; ) {
            if (deadline - System.nanoTime() < 0) {
                throw new IllegalStateException("Event " + firstMissing + " never arrived");
            }
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        awaited = Integer.MAX_VALUE;
    }

    synchronized void addDelay(Duration delay) {
        delays.add(delay.toNanos());
    }

    synchronized List<Long> takeDelays() {
        List<Long> taken = List.copyOf(delays);
        delays.clear();
        return taken;
    }
}
