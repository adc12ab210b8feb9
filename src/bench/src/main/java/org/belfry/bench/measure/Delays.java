package org.belfry.bench.measure;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How long events took, in milliseconds. */
public record Delays(List<Double> millis) {
    public static final Delays NONE = new Delays(List.of());

    /** From each event's start to its end, both in microseconds. */
    public static Delays between(long[] starts, long[] ends) {
        return new Delays(IntStream.range(0, starts.length)
                .mapToObj(i -> (ends[i] - starts[i]) / 1000.0)
                .toList());
    }

    public Delays plus(Delays more) {
        return new Delays(Stream.concat(millis.stream(), more.millis.stream()).toList());
    }

    public Delays last(int count) {
        return new Delays(millis.subList(millis.size() - count, millis.size()));
    }

    public double p99() {
        return percentile(99);
    }

    private double percentile(int percent) {
        return WallClockTimer.percentile(
                millis.stream().mapToDouble(Double::doubleValue).toArray(), percent);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "p50 %.1f ms, p99 %.1f ms", percentile(50), p99());
    }
}
