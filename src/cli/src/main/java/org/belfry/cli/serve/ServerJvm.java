package org.belfry.cli.serve;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.belfry.cli.config.Configuration;
import org.belfry.cli.home.DataDirectory;
import org.belfry.cli.home.Installation;
import org.belfry.host.Host;
import org.belfry.settings.ServerSettings;

/** The command lines for the server's JVM, which comes from the launcher's own JDK. */
record ServerJvm(Installation installation, DataDirectory data, Configuration configuration) {
    private static final int FIRST_JDK_TO_WARN_OF_UNSAFE = 24;

    /** Five times the usual thresholds. At those, optimising code that only the start runs takes half of its CPU time. */
    private static final List<String> LATE_OPTIMISATION = List.of(
            "-XX:Tier4InvocationThreshold=25000",
            "-XX:Tier4MinInvocationThreshold=3000",
            "-XX:Tier4CompileThreshold=75000",
            "-XX:Tier4BackEdgeThreshold=200000");

    /** The server's hot code is wide and shallow. With less inlining it runs as fast, and gets there in half the time. */
    private static final List<String> MODEST_INLINING =
            List.of("-XX:MaxInlineLevel=6", "-XX:FreqInlineSize=120", "-XX:InlineSmallCode=1000");

    /** By default G1 keeps the heap so small that under load it marks without pause, which takes a quarter of a core. */
    private static final List<String> ROOMY_HEAP =
            List.of("-XX:MinHeapFreeRatio=65", "-XX:MaxHeapFreeRatio=80", "-XX:-G1UseAdaptiveIHOP");

    private static final Path HUGE_PAGES = Path.of("/sys/kernel/mm/transparent_hugepage/enabled");

    /** The command that runs the server. The user's options come last, so they take precedence. */
    List<String> serve(String cacheOption, List<String> logOptions) throws IOException {
        List<String> options = new ArrayList<>(List.of(
                cacheOption,
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:+DisplayVMOutputToStderr",
                "-Xlog:disable",
                "-Xlog:all=warning:stderr",
                "-XX:ErrorFile=" + data.serverLog().resolveSibling("crash-%p.log")));
        options.addAll(logOptions);
        options.addAll(LATE_OPTIMISATION);
        options.addAll(MODEST_INLINING);
        if (Files.isReadable(HUGE_PAGES) && !Files.readString(HUGE_PAGES).contains("[never]")) {
            options.add("-XX:+UseTransparentHugePages");
        }
        if (!Files.isWritable(Path.of(System.getProperty("java.io.tmpdir")))) { // As on a read-only root file system.
            options.add("-Djava.io.tmpdir="
                    + Files.createDirectories(data.serverRoot().resolve("tmp")));
        }
        String given = configuration.find(ServerSettings.JAVA_OPTIONS).orElse("");
        if (!given.contains("HeapFreeRatio")) { // The JVM would refuse a maximum below our minimum.
            options.addAll(ROOMY_HEAP);
        }
        options.addAll(words(given));
        List<Path> classPath = new ArrayList<>(stableJars());
        classPath.addAll(jarsIn(installation.serverLibraries()));
        classPath.addAll(jarsIn(data.libraries()));
        List<String> command = command(options, classPath);
        command.add(Host.class.getName());
        return command;
    }

    /** The start of the class path, which no change to Belfry's own code touches. */
    List<Path> stableJars() throws IOException {
        return Stream.concat(Stream.of(installation.payara()), jarsIn(installation.thirdPartyLibraries()).stream())
                .toList();
    }

    List<String> command(List<String> options, List<Path> classPath) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-Xmx" + configuration.get(ServerSettings.HEAP));
        command.add("--enable-native-access=ALL-UNNAMED");
        if (Runtime.version().feature() >= FIRST_JDK_TO_WARN_OF_UNSAFE) {
            command.add("--sun-misc-unsafe-memory-access=allow");
        }
        try (JarFile payara = new JarFile(installation.payara().toFile())) {
            Attributes manifest = payara.getManifest().getMainAttributes();
            words(manifest.getValue("Add-Opens")).forEach(name -> command.add("--add-opens=" + name + "=ALL-UNNAMED"));
            words(manifest.getValue("Add-Exports"))
                    .forEach(name -> command.add("--add-exports=" + name + "=ALL-UNNAMED"));
        }
        command.addAll(options);
        command.add("-cp");
        command.add(classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
        return command;
    }

    private static List<Path> jarsIn(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
        }
    }

    private static List<String> words(String text) {
        return Stream.of(text.split("\\s+")).filter(word -> !word.isEmpty()).toList();
    }
}
