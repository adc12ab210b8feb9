package org.belfry.bench.probe;

import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Times in microseconds since 1970, which the processes of one machine can compare. */
public final class Times {
    private Times() {}

    public static long now() {
        return of(Instant.now());
    }

    public static long of(Instant time) {
        return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
    }

    public static String format(long[] times) {
        return LongStream.of(times).mapToObj(Long::toString).collect(Collectors.joining("\n"));
    }

    public static long[] parse(String lines) {
        return lines.lines().mapToLong(Long::parseLong).toArray();
    }
}
