package org.belfry.bench.measure;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The results as Markdown, with the machine that they were taken on. */
public final class Report {
    private static final Path CPU_INFO = Path.of("/proc/cpuinfo");

    private Report() {}

    /** A table of the rows, one of the CPU times, and a line on the hardware. */
    public static String markdown(List<Row> rows) throws IOException {
        StringBuilder out = new StringBuilder("| Work | Belfry | Beside | Ratio | Target |\n|---|---|---|---|---|\n");
        for (Row row : rows) {
            String cells = String.join(" | ", row.work(), row.figure(), row.beside(), row.ratio(), row.target());
            out.append("| ").append(cells).append(" |\n");
        }
        return out + cpuTable(rows) + "\nHardware: " + hardware() + "\n";
    }

    private static String cpuTable(List<Row> rows) {
        List<Measured> all =
                rows.stream().flatMap(row -> row.measured().stream()).distinct().toList();
        if (all.isEmpty()) {
            return "";
        }
        List<String> processes = all.stream()
                .flatMap(measured -> measured.cpuMillis().keySet().stream())
                .distinct()
                .toList();
        StringBuilder out =
                new StringBuilder("\n| CPU, in ms an event | " + String.join(" | ", processes) + " | all |\n");
        out.append("|---".repeat(processes.size() + 2)).append("|\n");
        for (Measured measured : all) {
            out.append("| ").append(measured.name());
            for (String process : processes) {
                Double millis = measured.cpuMillis().get(process);
                out.append(millis == null ? " |" : String.format(Locale.ROOT, " | %.3f", millis));
            }
            out.append(String.format(Locale.ROOT, " | %.3f |\n", measured.totalCpuMillis()));
        }
        return out.toString();
    }

    private static String hardware() throws IOException {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        return String.format(
                Locale.ROOT,
                "%s, %d cores, %.0f GiB, %s, Java %s; load average %.1f at the end.",
                processor(),
                system.getAvailableProcessors(),
                system.getTotalMemorySize() / (double) (1 << 30),
                system.getName(),
                System.getProperty("java.version"),
                system.getSystemLoadAverage());
    }

    private static String processor() throws IOException {
        List<String> lines = Files.isReadable(CPU_INFO) ? Files.readAllLines(CPU_INFO) : List.of();
        return lines.stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(System.getProperty("os.arch"));
    }
}
