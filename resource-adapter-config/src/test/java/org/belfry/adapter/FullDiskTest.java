package org.belfry.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.belfry.adapter.Node.KIB;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.belfry.BelfryException;
import org.belfry.adapter.config.BrokerConfig;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker.Outgoing;
import org.belfry.settings.BrokerSettings.WhenFull;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The embedded broker, with one of its directories on a small tmpfs in a mount namespace of the test's own. */
@EnabledOnOs(OS.LINUX)
class FullDiskTest {
    @TempDir
    Path directory;

    private Process namespace;
    private Path smallDisk;

    @BeforeEach
    void mount() throws IOException {
        Path mountPoint = Files.createDirectory(directory.resolve("small"));
        String mount = "mount -t tmpfs -o size=2m tmpfs \"$0\" && echo && exec cat";
        namespace = new ProcessBuilder("unshare", "-Urm", "sh", "-c", mount, mountPoint.toString()).start();
        assumeTrue(namespace.getInputStream().read() >= 0, "This machine has no user namespaces");
        smallDisk = Path.of("/proc/" + namespace.pid() + "/root" + mountPoint);
    }

    @AfterEach
    void unmount() {
        namespace.destroy();
    }

    /** The disk fills in the middle of a write, and in the large message's case of its last one. */
    @ParameterizedTest
    @CsvSource({"paging, 20", "large-messages, 70"})
    void whatWasConfirmedIsWholeAndTheBrokerComesBack(String files, int kibibytes) throws Exception {
        Files.createSymbolicLink(directory.resolve(files), Files.createDirectory(smallDisk.resolve(files)));
        Path filler = Files.write(smallDisk.resolve("filler"), new byte[1500 * KIB]);
        BrokerConfig config = Node.embedded(directory, WhenFull.PAGE);
        List<String> confirmed = new ArrayList<>();
        try (Node node = new Node(config)) {
            assertThatThrownBy(() -> {
                        while (true) {
                            send(node, confirmed, kibibytes);
                        }
                    })
                    .isInstanceOf(BelfryException.class);

            Files.delete(filler);
            await().ignoreException(BelfryException.class).untilAsserted(() -> send(node, confirmed, kibibytes));
        }
        try (Node node = new Node(config)) {
            assertThat(node.bodiesIn(Addresses.INBOX).stream().map(FullDiskTest::summary))
                    .containsExactlyElementsOf(confirmed);
        }
    }

    private static void send(Node node, List<String> confirmed, int kibibytes) {
        String name = "a" + confirmed.size();
        String body = name + " ".repeat(kibibytes * KIB);
        node.broker.send(List.of(new Outgoing(Addresses.INBOX, body, name, "a", Map.of())));
        confirmed.add(summary(body));
    }

    private static String summary(String body) {
        return body.strip() + " of " + body.length();
    }
}
