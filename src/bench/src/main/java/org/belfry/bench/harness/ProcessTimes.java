package org.belfry.bench.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The CPU times of processes and threads. They come from {@code /proc}, so this needs Linux. */
public final class ProcessTimes {
    private static final Duration TICK = Duration.ofMillis(10);

    /** Where the times start in a stat file, after the name: user, system, and the same two of ended children. */
    private static final int TIMES = 11;

    private ProcessTimes() {}

    /** The time of the benchmark's own process. */
    static Duration own() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }

    /** The time of a process and all that it started, with PostgreSQL's apart as {@code database}. */
    public static Map<String, Duration> withDatabase(String name, ProcessHandle root) {
        Map<String, Duration> times = new LinkedHashMap<>();
        Stream.concat(Stream.of(root), root.descendants())
                .flatMap(process -> Stat.read(Path.of("/proc", Long.toString(process.pid()))).stream())
                .forEach(stat ->
                        times.merge(stat.name().equals("postgres") ? "database" : name, stat.time(4), Duration::plus));
        return times;
    }

    /** The time of a process's threads, by their names without numbers. Those that have ended make one entry. */
    static Map<String, Duration> byThread(ProcessHandle process) {
        Path directory = Path.of("/proc", Long.toString(process.pid()));
        Map<String, Duration> times = new TreeMap<>();
        try (Stream<Path> threads = Files.list(directory.resolve("task"))) {
            threads.flatMap(thread -> Stat.read(thread).stream())
                    .forEach(stat -> times.merge(stat.name().replaceAll("\\d+", ""), stat.time(2), Duration::plus));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Duration living = times.values().stream().reduce(Duration.ZERO, Duration::plus);
        times.put(
                "threads that have ended, such as the application's",
                Stat.read(directory).orElseThrow().time(2).minus(living));
        return times;
    }

    private record Stat(String name, List<String> fields) {
        /** Empty if the process or thread has ended. */
        static Optional<Stat> read(Path directory) {
            try {
                String text = Files.readString(directory.resolve("stat"), StandardCharsets.ISO_8859_1);
                int end = text.lastIndexOf(')');
                return Optional.of(new Stat(
                        text.substring(text.indexOf('(') + 1, end),
                        List.of(text.substring(end + 2).split(" "))));
            } catch (IOException e) {
                if (Files.exists(directory)) {
                    throw new UncheckedIOException(e);
                }
                return Optional.empty();
            }
        }

        Duration time(int count) {
            return TICK.multipliedBy(fields.subList(TIMES, TIMES + count).stream()
                    .mapToLong(Long::parseLong)
                    .sum());
        }
    }
}
