package org.belfry.acceptance.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Page;
import org.belfry.acceptance.harness.Ports;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Follows the tutorial block by block, on free ports and in a directory that stands for the reader's clone. */
@Tag("slow")
@Tag("launcher")
class TutorialTest {
    private final Path clone = Checkout.scratch("tutorial");
    private final int port = Ports.free();

    @Test
    void everyStepDoesWhatThePageSays() throws IOException {
        Files.createSymbolicLink(clone.resolve("belfry"), Checkout.LAUNCHER);
        Files.createSymbolicLink(clone.resolve("src"), Checkout.ROOT.resolve("src"));
        List<Page.Block> steps = new Page("docs/tutorial.md").blocks();

        // With env and exec the launcher replaces the shell, and so gets the signal to stop.
        ProcessBuilder serve = shell("exec env " + steps.get(0).text());
        serve.environment().put("BELFRY_HTTP_PORT", String.valueOf(port));
        serve.environment().put("BELFRY_BROKER_PORT", String.valueOf(Ports.free()));
        try (Child firstTerminal = new Child(serve, clone.resolve("launcher.out")).start()) {
            for (Page.Block step : steps.subList(1, steps.size())) {
                String text = step.text().replace(":8080", ":" + port);
                switch (step.language()) {
                    case "java" -> save(text);
                    case "sh" -> Child.run(shell(text));
                    case "console" -> Page.examples(text).forEach(this::run);
                    case "text" -> awaitLines(firstTerminal, text);
                    default -> throw new AssertionError("A block in an unknown language: " + step);
                }
            }
            assertThat(firstTerminal.output())
                    .as("no word of the change that was rolled back")
                    .containsOnlyOnce("check the load of order-1");
        }
    }

    /** A file's first line is a comment with its path. */
    private void save(String source) throws IOException {
        Path file = clone.resolve(source.substring("// ".length(), source.indexOf('\n')));
        Files.createDirectories(file.getParent());
        Files.writeString(file, source);
    }

    /** Deliveries follow the commit, so a trace may have to be asked for again. */
    private void run(Page.Example example) {
        Runnable check = () -> example.assertPrinted(Child.run(shell(example.command())));
        if (example.command().contains(" trace ")) {
            eventually(check::run);
        } else {
            check.run();
        }
    }

    private static void awaitLines(Child terminal, String lines) {
        terminal.awaitOutput("Belfry is ready at");
        eventually(() -> assertThat(terminal.output()).containsPattern(Page.pattern(lines.replace("\n", "..."))));
    }

    private ProcessBuilder shell(String commands) {
        ProcessBuilder shell = Child.command("bash", "-ec", commands).directory(clone.toFile());
        shell.environment().put("no_proxy", "*");
        shell.environment().merge("PATH", System.getProperty("java.home") + "/bin", (path, jdk) -> jdk + ":" + path);
        return shell;
    }
}
