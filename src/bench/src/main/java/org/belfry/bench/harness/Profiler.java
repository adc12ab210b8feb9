package org.belfry.bench.harness;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.belfry.bench.measure.Contestant;
import org.belfry.bench.measure.Measured;
import org.belfry.bench.measure.WallClockTimer;

/** Records a server with the JDK's Flight Recorder, and prints the CPU time of its threads. */
final class Profiler {
    private static final Path DIRECTORY = Machine.BENCH_JAR.resolveSibling("profiles");
    private static final double LEAST_SHOWN_MILLIS = 0.001;

    private Profiler() {}

    static void record(String name, BenchServer server, WallClockTimer.Candidate work) throws Exception {
        Path file = Files.createDirectories(DIRECTORY).resolve(name + ".jfr");
        ProcessHandle jvm = server.jvm();
        String pid = Long.toString(jvm.pid());
        Machine.run(Machine.jdkTool("jcmd"), pid, "JFR.start", "name=bench", "settings=profile");
        Measured measured = new Contestant(name, work, () -> ProcessTimes.byThread(jvm))
                .and(server::cpuTimes)
                .measure();
        Machine.run(Machine.jdkTool("jcmd"), pid, "JFR.stop", "name=bench", "filename=\"" + file + "\"");
        System.err.printf(
                Locale.ROOT,
                "  Recorded %s at %,.0f/s. CPU in ms an event, by process and thread:%n",
                file,
                measured.rate());
        measured.cpuMillis().entrySet().stream()
                .filter(thread -> thread.getValue() >= LEAST_SHOWN_MILLIS)
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .forEach(thread -> System.err.printf(Locale.ROOT, "    %.3f %s%n", thread.getValue(), thread.getKey()));
    }
}
