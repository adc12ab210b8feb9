package org.belfry.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.belfry.cli.StubServer.Reply;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BelfryTest {
    @TempDir
    Path data;

    private StubServer server;

    @BeforeEach
    void start() throws IOException {
        server = new StubServer(data, lines -> new Reply(200, "{\"name\": \"disks\"}"));
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void optionsMayStandBeforeOrAfterASubcommand() {
        assertThat(Outcome.of("groups", "--data", data, "--json", "put", "disks", "@msg")
                        .success())
                .isEqualTo("{\"name\":\"disks\"}\n");
        assertThat(Outcome.of("groups", "put", "disks", "@msg", "--data", data).success())
                .isEqualTo("Saved the group disks\n");
    }

    @Test
    void aPipeWithoutAReaderEndsACommandSilently() {
        StringWriter err = new StringWriter();

        int exitCode = Belfry.commandLine()
                .setOut(new PrintWriter(new PipedWriter()))
                .setErr(new PrintWriter(err, true))
                .execute("groups", "put", "disks", "@msg", "--data", data.toString());

        assertThat(exitCode).isEqualTo(141);
        assertThat(err.toString()).isEmpty();
    }

    @Test
    void bashCompletesCommandsOptionsAndFiles() throws IOException {
        Path script = Files.writeString(
                data.resolve("completion"), Outcome.of("completion").success());

        assertThat(complete(script, "subs")).isEqualTo("subscriptions");
        assertThat(complete(script, "events hi")).isEqualTo("history");
        assertThat(complete(script, "subscriptions patch chat --dead")).isEqualTo("--dead-on");
        assertThat(complete(script, "jobs can")).isEqualTo("cancel");
        assertThat(complete(script, "jobs start --every")).isEqualTo("--everything");
        for (String command : List.of("publish", "rules diff", "rules apply", "subscriptions put chat --file")) {
            assertThat(complete(script, command + " " + data.resolve("comp"))).isEqualTo(script.toString());
        }
    }

    private static String complete(Path script, String typed) throws IOException {
        String pressTab = """
                compopt() { :; } # The real one works only at a prompt.
                source "$0"
                COMP_LINE="belfry $1"
                COMP_WORDS=($COMP_LINE)
                COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                _complete_belfry
                echo "${COMPREPLY[@]}"
                """;
        Process bash = new ProcessBuilder("bash", "-c", pressTab, script.toString(), typed)
                .redirectErrorStream(true)
                .start();
        return new String(bash.getInputStream().readAllBytes(), UTF_8).strip();
    }
}
