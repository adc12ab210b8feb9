package org.belfry.cli.terminal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.belfry.cli.home.Failure;
import picocli.CommandLine.Option;

/** Asks a person before a step that cannot be undone. Without a terminal, nobody is asked. */
public final class Confirmation {
    @Option(
            names = {"-y", "--yes"},
            description = "Does not ask on a terminal.")
    private boolean given;

    public boolean isNeeded() {
        return !given && Terminal.INPUT.isAttached() && Terminal.ERROR.isAttached();
    }

    /** Ends the command unless the answer is yes. */
    public void ask(PrintWriter terminal, String question) {
        terminal.print(Text.safe(question) + " [y/N] ");
        terminal.flush();
        try {
            String answer = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).readLine();
            if (answer == null) {
                terminal.println();
            }
            if (answer == null || !answer.strip().matches("(?i)y|yes")) {
                throw new Failure("Nothing was changed");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
