package org.belfry.service.delivery.shell;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of a script. Where the system has {@code setsid}, the script leads a process group of its own, so that ending
 * it also ends children whose parent has already gone.
 */
final class ScriptRun {
    private static final Logger LOG = Logger.getLogger(ScriptRun.class.getName());
    private static final Optional<String> SETSID = Stream.of("/usr/bin/setsid", "/bin/setsid")
            .filter(path -> Files.isExecutable(Path.of(path)))
            .findFirst();
    private static final Charset ARGUMENT_CHARSET = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));

    /** How a run ended. It has no exit code when it was ended for taking too long. */
    record Result(@Nullable Integer exitCode, String out, String err) {}

    private final Process process;
    private final OutputCapture out;
    private final OutputCapture err;

    /** Starts the script in its directory, with no variable of the server's. */
    ScriptRun(Path script, List<String> arguments, Map<String, String> variables, byte[] input, Executor threads)
            throws IOException {
        if (!arguments.stream().allMatch(ARGUMENT_CHARSET.newEncoder()::canEncode)) {
            throw new IOException("An argument cannot be written in the server's " + ARGUMENT_CHARSET
                    + " locale: start the server with LC_ALL=C.UTF-8");
        }
        List<String> command = new ArrayList<>(SETSID.stream().toList());
        command.add(script.toString());
        command.addAll(arguments);
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(script.resolveSibling(".").toFile());
        builder.environment().clear();
        builder.environment().putAll(Map.of("PATH", "/usr/local/bin:/usr/bin:/bin", "LANG", "C.UTF-8"));
        builder.environment().putAll(variables);
        process = builder.start();
        out = new OutputCapture(process.getInputStream());
        err = new OutputCapture(process.getErrorStream());
        threads.execute(out);
        threads.execute(err);
        threads.execute(() -> feed(input));
    }

    Result await(Duration timeout) throws InterruptedException {
        try {
            if (process.waitFor(timeout.toNanos(), TimeUnit.NANOSECONDS)) {
                return new Result(process.exitValue(), out.text(), err.text());
            }
        } finally {
            kill();
        }
        return new Result(null, out.text(), err.text());
    }

    /** Ends the script and its children, if it still runs. */
    void kill() {
        if (!process.isAlive()) {
            return;
        }
        List<ProcessHandle> children = process.descendants().toList();
        if (SETSID.isPresent()) {
            try {
                // Java cannot signal a group, and a shell always can.
                new ProcessBuilder("/bin/sh", "-c", "kill -s KILL -- -" + process.pid())
                        .start()
                        .onExit()
                        .join();
            } catch (IOException e) {
                LOG.log(Level.WARNING, "Cannot signal a script's process group; ending its known children only", e);
            }
        }
        process.toHandle().destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    private void feed(byte[] input) {
        try (OutputStream stdin = process.getOutputStream()) {
            stdin.write(input);
        } catch (IOException e) {
            LOG.log(Level.FINEST, "A script did not read all of its input", e);
        }
    }
}
