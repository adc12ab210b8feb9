package org.belfry.acceptance.operating;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Ports;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.exporter.ZipExporter;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("launcher")
class RefusedStartTest {
    private final int port = Ports.free();
    private final int brokerPort = Ports.free();

    @TempDir
    Path data;

    @Test
    void aTakenPortIsNamedWithItsOption() throws IOException {
        try (ServerSocket taken = new ServerSocket(brokerPort, 1, InetAddress.getLoopbackAddress())) {
            assertThat(serve().refusal()).contains(taken.getLocalPort() + " of 127.0.0.1 is in use", "--broker-port");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "version             | 99.0.0                      | is from Belfry 99.0.0",
                "postgres/PG_VERSION | 16                          | of PostgreSQL 16",
                "server/notes.txt    | mine                        | is not Belfry's",
                "restoring/version   | 1.0.0                       | a restore that has not finished",
                "belfry.properties   | belfry.limit.nestng=3       | belfry.limit.nestng is not a setting",
                "belfry.properties   | belfry.limit.nesting=deep   | belfry.limit.nesting is 'deep'",
            })
    void theDirectoryStaysUntouched(String file, String text, String message) throws IOException {
        Files.createDirectories(data.resolve(file).getParent());
        Files.writeString(data.resolve(file), text);
        List<String> before = listing();

        assertThat(serve().refusal()).contains(message);
        assertThat(listing()).isEqualTo(before);
    }

    @Test
    void aFileThatIsNoArchiveIsRefusedAtOnce() throws IOException {
        Path text = Files.writeString(data.resolve("shop.war"), "text");

        assertThat(serve("--deploy", text).refusal()).contains("shop.war: it is not a Java archive");
    }

    @Test
    @Tag("slow")
    void aFailedDeploymentEndsItWithTheReasonAndLeavesNothingRunning() throws IOException {
        Path stray = data.resolve("stray.jar");
        ShrinkWrap.create(JavaArchive.class)
                .addClass(Stray.class)
                .as(ZipExporter.class)
                .exportTo(stray.toFile());
        Files.writeString(data.resolve("belfry.properties"), "belfry.server.java-options=-XX:TieredStopAtLevel=1");

        Finished start = serve("--deploy", stray);

        assertThat(start.exitCode()).isOne();
        assertThat(start.output())
                .hasLineCount(3)
                .contains("belfry: Could not deploy stray.jar: ", "nowhere", "logs/server.log")
                .doesNotContain("Exception", "is ready");
        assertThat(Ports.isFree(brokerPort)).isTrue();
        assertThat(data.resolve("postgres/postmaster.pid")).doesNotExist();
    }

    @Test
    void aMachineWhoseNameDoesNotResolveIsToldWhatToDo() throws IOException {
        Files.writeString(
                data.resolve("belfry.properties"), "belfry.server.java-options=-Djdk.net.hosts.file=/dev/null");

        Finished start = serve();

        assertThat(start.exitCode()).isOne();
        assertThat(start.output()).contains("this machine's name", "/etc/hosts").doesNotContain("Exception");
    }

    private Finished serve(Object... more) {
        Stream<Object> usual =
                Stream.of(Checkout.LAUNCHER, "serve", "--data", data, "--port", port, "--broker-port", brokerPort);
        return Finished.run(Stream.concat(usual, Stream.of(more)).toArray());
    }

    private List<String> listing() throws IOException {
        try (Stream<Path> tree = Files.walk(data)) {
            return tree.map(path -> path + " " + path.toFile().lastModified())
                    .sorted()
                    .toList();
        }
    }
}
