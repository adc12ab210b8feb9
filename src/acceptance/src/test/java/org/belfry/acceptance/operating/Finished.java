package org.belfry.acceptance.operating;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Unchecked;
import org.belfry.acceptance.harness.Waiting;

/** A command that ran to its end. */
public record Finished(int exitCode, String output) {
    public static Finished run(Object... words) {
        return run(Child.command(words));
    }

    public static Finished run(ProcessBuilder command) {
        command.environment().remove("JAVA_TOOL_OPTIONS"); // Each JVM would print a line about it.
        return Unchecked.get(() -> {
            Path output = Files.createTempFile("belfry-output", ".txt");
            Process process = command.redirectErrorStream(true)
                    .redirectOutput(output.toFile())
                    .start();
            try {
                assertThat(process.waitFor(Waiting.LONG.toSeconds(), TimeUnit.SECONDS))
                        .as("the end of %s", command.command())
                        .isTrue();
                return new Finished(process.exitValue(), Files.readString(output));
            } finally {
                process.destroy();
                Files.delete(output);
            }
        });
    }

    /** The message of a command that must have failed, and printed no more than one line. */
    public String refusal() {
        assertThat(exitCode).as(output).isOne();
        assertThat(output).hasLineCount(1).startsWith("belfry: ");
        return output;
    }

    public String success() {
        assertThat(exitCode).as(output).isZero();
        return output;
    }
}
