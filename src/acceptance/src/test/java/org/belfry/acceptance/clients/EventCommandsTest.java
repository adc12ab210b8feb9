package org.belfry.acceptance.clients;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.OnSharedServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EventCommandsTest extends OnSharedServer {
    @TempDir
    Path directory;

    @Test
    void publishDetectsEachFilesFormat() throws IOException {
        Path xml = Files.writeString(
                directory.resolve("a"),
                "<CommonBaseEvent msg='Größe' creationTime='2001-01-01T00:00:00'/>",
                ISO_8859_1);
        Path cloud = Files.writeString(
                directory.resolve("b"),
                "{\"specversion\": \"1.0\", \"id\": \"1\", \"source\": \"/s\", \"type\": \"cloud\"}");

        assertThat(Run.as(owner, "publish", xml).exits(1).err()).contains("0xF6", "with --charset");
        Run run = Run.as(owner, "publish", xml, cloud, "--charset", "latin1").exits(0);

        assertThat(run.out()).isEqualTo("Published 2 events\n");
        assertThat(run.err()).contains("Warning: " + xml, "UTC");
        assertThat(Run.as(owner, "query", "@msg = 'Größe' or @extensionName = 'cloud'", "--count")
                        .out())
                .isEqualTo("2\n");
    }

    @Test
    void aFailedPublishSaysHowToGoOn() throws IOException {
        List<String> lines = new ArrayList<>(IntStream.range(0, 25)
                .mapToObj(n -> "{\"sequenceNumber\": " + n + "}")
                .toList());
        String good = lines.set(22, "{\"serverity\": 1}");
        Path file = Files.write(directory.resolve("events"), lines);

        Run failed = Run.as(owner, "publish", file, "--batch", 10, "--progress").exits(1);
        lines.set(22, good);
        Run.as(owner, "publish", Files.write(file, lines), "--skip", 20).exits(0);

        assertThat(failed.err()).contains("%  20 events", "line 23", "serverity", "Published 20 events", "--skip 20");
        assertThat(Run.as(owner, "query", "@sequenceNumber", "--json").each("/sequenceNumber"))
                .isEqualTo(IntStream.range(0, 25).mapToObj(String::valueOf).toList());
    }

    @Test
    void theServersRefusalIsPlacedInTheFile() throws IOException {
        Path file = Files.write(
                directory.resolve("events"), List.of("{\"msg\": \"a\"}", "{\"msg\": \"" + "b".repeat(1 << 20) + "\"}"));

        assertThat(Run.as(owner, "publish", file, "--batch", 1).exits(1).err())
                .contains("event 2: ", "belfry.limit.event-size", "--skip 1");
    }

    @Test
    void nothingIsPublishedIfAFileIsMissing() throws IOException {
        Path file = Files.writeString(directory.resolve("events"), "{\"priority\": 1}");

        assertThat(Run.as(owner, "publish", file, directory.resolve("absent"))
                        .exits(1)
                        .err())
                .contains("absent does not exist");
        assertThat(owner.get("events?selector={}", "@priority").items()).isEmpty();
    }

    @Test
    void controlCharactersStayText() {
        String text = "a\033[2J\n\u009b\u202eb";
        owner.publish(Map.of("msg", text, "priority", 1));

        assertThat(Run.as(owner, "query", "@priority").out())
                .endsWith("a\\u001b[2J\\n\\u009b\\u202eb\n")
                .hasLineCount(2);
        Run json = Run.as(owner, "query", "@priority", "--json");
        assertThat(json.out().strip()).isASCII();
        assertThat(json.each("/msg")).containsExactly(text);
    }

    @Test
    void anEventInAnOpenPipeReachesTail() throws Exception {
        ProcessBuilder publish = launcher("publish", "-").redirectOutput(ProcessBuilder.Redirect.DISCARD);
        Process publisher = publish.start();
        try (Child tail = new Child(launcher("tail", "--selector", "@priority"), directory.resolve("tail")).start()) {
            tail.awaitOutput("Following all");
            publisher.getOutputStream().write("{\"priority\": 1, \"msg\": \"größer\"}\n".getBytes(UTF_8));
            publisher.getOutputStream().flush();

            tail.awaitOutput("größer");
            assertThat(publisher.isAlive()).isTrue();
        } finally {
            publisher.getOutputStream().close();
        }
        assertThat(publisher.waitFor()).isZero();
    }

    @Test
    void mistakesAndRefusalsHaveTheirExitCodes() {
        assertThat(Run.as(owner, "query", "--limit", 0).exits(2).err()).contains("belfry query --help");
        assertThat(Run.as(owner, "query", "@severity >").exits(1).err()).contains("column 12");
        assertThat(Run.as(owner.withToken("wrong"), "tail").exits(1).err()).contains("unknown, expired or revoked");
    }

    @Test
    void anArgumentIsKeptOrRefusedUnderALocaleThatIsNotInstalled() {
        ProcessBuilder shell = launcher().command("sh", "-c", """
                LANG=xx_XX.UTF-8 "$0" groups put whole "$(printf '@msg = "Z\\303\\274rich"')"
                LANG=xx_XX.ISO-8859-1 "$0" groups put latin "$(printf '@msg = "Z\\374rich"')" || echo "exit $?"
                """, Checkout.LAUNCHER.toString());

        assertThat(Child.run(shell)).contains("Argument 4 is not valid text in UTF-8", "exit 2");
        assertThat(owner.get("groups/whole").ok().body()).contains("Zürich");
        owner.get("groups/latin").problem(404);
    }

    private ProcessBuilder launcher(String... words) {
        ProcessBuilder command = Child.command(Checkout.LAUNCHER);
        command.command(new ArrayList<>(command.command())).command().addAll(List.of(words));
        command.environment().putAll(Map.of("BELFRY_URL", server.url().toString(), "BELFRY_TOKEN", owner.token()));
        return command;
    }
}
