package org.belfry.bench.harness;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.stream.Stream;

/** The files and ports that benchmarks of real servers need. */
public final class Machine {
    public static final Path BENCH_JAR =
            Path.of(System.getProperty("java.class.path")).toAbsolutePath();

    /** Belfry, as built in this checkout. */
    public static final Path HOME =
            BENCH_JAR.resolveSibling("../../distribution/target/belfry").normalize();

    private Machine() {}

    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** A process's CPU time and that of its ended children, which the JDK leaves out. Needs Linux. */
    static Duration cpuTime(ProcessHandle process) throws IOException {
        String stat;
        try {
            stat = Files.readString(Path.of("/proc", Long.toString(process.pid()), "stat"));
        } catch (IOException e) {
            if (process.isAlive()) {
                throw e;
            }
            return Duration.ZERO;
        }
        String[] afterName = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
        long ticks = Stream.of(afterName)
                .skip(11)
                .limit(4)
                .mapToLong(Long::parseLong)
                .sum();
        return Duration.ofMillis(10 * ticks);
    }

    public static void deleteTree(Path directory) throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
