package org.belfry.cli.process;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.belfry.cli.home.Poller;

/** Starts child processes, reads them and waits for them. */
public final class ChildProcesses {
    private ChildProcesses() {}

    /**
     * A child that Ctrl-C does not reach, so that the launcher can stop its children in order, and whose environment
     * holds none of Belfry's settings.
     */
    public static ProcessBuilder isolated(List<String> command) {
        List<String> whole = new ArrayList<>(command);
        if (isInstalled("setsid")) {
            whole.add(0, "setsid");
        }
        ProcessBuilder builder = new ProcessBuilder(whole);
        builder.environment().keySet().removeIf(name -> name.startsWith("BELFRY_"));
        return builder;
    }

    /**
     * A command that gets a signal when its standard input closes, as it does when the launcher ends in any way. The
     * process is the command's own, and a shell in the background watches the pipe.
     */
    public static List<String> endingWithLauncher(String signal, List<String> command) {
        String script = "exec 3<&0; (read -r _ <&3; kill -" + signal + " $$; true) >/dev/null 2>&1 & exec \"$@\"";
        List<String> whole = new ArrayList<>(List.of("sh", "-c", script, "belfry"));
        whole.addAll(command);
        return whole;
    }

    public static boolean isInstalled(String program) {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .anyMatch(directory -> Files.isExecutable(Path.of(directory, program)));
    }

    /** Hands each line to the consumer, on a thread of its own. The result is complete when the output has ended. */
    public static CompletableFuture<Void> read(InputStream output, Consumer<String> consumer) {
        return readWith(output, reader -> reader.lines().forEach(consumer));
    }

    /** As {@link #read}, for a consumer that does its own reading. */
    public static CompletableFuture<Void> readWith(InputStream output, Consumer<BufferedReader> consumer) {
        return CompletableFuture.runAsync(
                () -> consumer.accept(new BufferedReader(new InputStreamReader(output, StandardCharsets.UTF_8))),
                work -> {
                    Thread reader = new Thread(work, "belfry-output");
                    reader.setDaemon(true);
                    reader.start();
                });
    }

    /** Lets the reading of an ended process finish, but not for long: its own children may hold the pipe open. */
    public static void awaitLastLines(CompletableFuture<Void> reading) {
        reading.exceptionally(closedPipe -> null)
                .completeOnTimeout(null, 1, TimeUnit.SECONDS)
                .join();
    }

    /** Waits for a process that was asked to stop, and kills it if it takes too long. */
    public static void awaitEnd(Process process, Duration limit) throws IOException {
        if (!Poller.await(limit, () -> !process.isAlive())) {
            process.destroyForcibly().onExit().join();
        }
    }
}
