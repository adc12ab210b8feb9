package org.belfry.bench.probe;

import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** Which of the numbered events have arrived, and when. A repeat counts once. */
public final class ReceivedEvents {
    /** The one that all consumers in the probe share. */
    static final ReceivedEvents SHARED = new ReceivedEvents();

    /** The removals that the probe has been told of, by the number in the event's id. */
    static final ReceivedEvents REMOVED = new ReceivedEvents();

    private static final String NUMBER = "\"sequenceNumber\":";
    private static final Duration TIMEOUT = Duration.ofMinutes(15);

    private long[] times = new long[1024];
    private int firstMissing;
    private int awaited = Integer.MAX_VALUE;

    /** Counts the event in this JSON, without parsing more of it than its number. */
    public void add(String json) {
        int start = json.indexOf(NUMBER) + NUMBER.length();
        add(Integer.parseInt(json, start, json.indexOf(',', start), 10));
    }

    synchronized void add(int number) {
        if (number >= times.length) {
            times = Arrays.copyOf(times, 2 * number);
        }
        if (times[number] == 0) {
            times[number] = Times.now();
        }
        while (firstMissing < times.length && times[firstMissing] != 0) {
            firstMissing++;
        }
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

    /** Waits for these events, and gives the {@link Times} at which they arrived. */
    public synchronized long[] times(int first, int count) throws InterruptedException {
        await(first + count);
        return Arrays.copyOfRange(times, first, first + count);
    }
}
