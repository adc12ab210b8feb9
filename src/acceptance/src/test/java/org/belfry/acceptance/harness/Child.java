package org.belfry.acceptance.harness;

import static org.belfry.acceptance.harness.Waiting.await;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A process that the tests started. It prints to a file, can be started again, and ends with the tests at the latest. */
public final class Child implements AutoCloseable {
    /** JVM options for an application server of another maker. */
    static final String SMALL_SERVER = "-Xmx768m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    private final ProcessBuilder builder;
    private final Path outputFile;
    private volatile Process process;
    private volatile List<ProcessHandle> paused = List.of();
    private int earlierOutput;

    public Child(ProcessBuilder builder, Path outputFile) {
        this.builder =
                builder.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.appendTo(outputFile.toFile()));
        this.outputFile = outputFile;
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    /** A command with the tests' JDK, the C locale, and none of the user's own Belfry settings. */
    public static ProcessBuilder command(Object... words) {
        ProcessBuilder builder =
                new ProcessBuilder(Stream.of(words).map(String::valueOf).toList());
        builder.environment().keySet().removeIf(name -> name.startsWith("BELFRY_") || name.startsWith("LC_"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("LANG", "C");
        return builder;
    }

    /** Runs a command to its end, which must be a success, and returns what it printed. */
    public static String run(ProcessBuilder command) {
        return Unchecked.get(() -> {
            Process process = command.redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new AssertionError(command.command() + " failed:\n" + output);
            }
            return output;
        });
    }

    public Child start() {
        earlierOutput = read(outputFile).length();
        process = Unchecked.get(builder::start);
        return this;
    }

    /** Waits until the process has printed this, and fails with its output if it ends first. */
    public void awaitOutput(String text) {
        await().atMost(Waiting.LONG).alias("'" + text + "' in " + outputFile).until(() -> {
            boolean alive = process.isAlive();
            boolean printed = output().contains(text);
            if (!printed && !alive) {
                throw new AssertionError(builder.command() + " ended:\n" + output());
            }
            return printed;
        });
    }

    /** What it has printed since its last start. */
    public String output() {
        return read(outputFile).substring(earlierOutput);
    }

    public boolean isAlive() {
        return process != null && process.isAlive();
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    /** Sends SIGKILL to the process and all of its descendants, and waits until they are gone. */
    public void kill() {
        kill(handle());
        process.onExit().join();
    }

    static void kill(ProcessHandle head) {
        List<ProcessHandle> family = family(head);
        family.forEach(ProcessHandle::destroyForcibly);
        await().until(() -> family.stream().allMatch(Child::hasEnded));
    }

    /** Sends SIGSTOP to the process and all of its descendants. The head stops first, so that it starts no more. */
    public void pause() {
        paused = List.of(handle());
        signal("STOP", paused);
        paused = family(handle());
        signal("STOP", paused);
    }

    /** Sends SIGCONT to what {@link #pause} stopped, if anything. */
    public void resume() {
        signal("CONT", paused);
        paused = List.of();
    }

    /** Sends SIGINT to the process alone. */
    void interrupt() {
        signal("INT", List.of(handle()));
    }

    /** Sends SIGTERM, and waits for the end. */
    @Override
    public void close() {
        resume();
        if (isAlive()) {
            handle().destroy();
            process.onExit()
                    .completeOnTimeout(process, Waiting.USUAL.toSeconds(), TimeUnit.SECONDS)
                    .join();
            process.destroyForcibly();
        }
    }

    private static List<ProcessHandle> family(ProcessHandle head) {
        return Stream.concat(Stream.of(head), head.descendants()).toList();
    }

    /** A process may end at any moment, so a failure to find it is no error. */
    private static void signal(String name, List<ProcessHandle> processes) {
        String ids = processes.stream()
                .filter(ProcessHandle::isAlive)
                .map(member -> String.valueOf(member.pid()))
                .collect(Collectors.joining(" "));
        if (!ids.isEmpty()) {
            run(command("sh", "-c", "kill -" + name + " " + ids + " || true"));
        }
    }

    /** An orphan that nobody reaps counts as alive, but has no command. */
    private static boolean hasEnded(ProcessHandle member) {
        return !member.isAlive() || member.info().command().isEmpty();
    }

    static String read(Path file) {
        return Files.exists(file)
                ? new String(Unchecked.get(() -> Files.readAllBytes(file)), StandardCharsets.UTF_8)
                : "";
    }
}
