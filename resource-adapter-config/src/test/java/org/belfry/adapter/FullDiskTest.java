package org.belfry.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;
import static org.awaitility.Awaitility.await;
import static org.belfry.adapter.Node.KIB;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.qpid.protonj2.client.Client;
import org.apache.qpid.protonj2.client.Connection;
import org.apache.qpid.protonj2.client.ConnectionOptions;
import org.apache.qpid.protonj2.client.Message;
import org.awaitility.core.ThrowingRunnable;
import org.belfry.adapter.config.BrokerConfig;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker.Outgoing;
import org.belfry.settings.BrokerSettings.WhenFull;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The embedded broker, with one of its directories on a small tmpfs in a mount namespace of the test's own. */
@EnabledOnOs(OS.LINUX)
class FullDiskTest {
    @TempDir
    Path directory;

    private Process namespace;
    private Path smallDisk;

    private interface Sender {
        void send(Node node, String name, String body) throws Exception;
    }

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

    @Test
    void aPageIsNotConfirmedInPart() throws Exception {
        fillWhileSending(
                "paging",
                20 * KIB,
                (node, name, body) ->
                        node.broker.send(List.of(new Outgoing(Addresses.INBOX, body, name, "a", Map.of()))));
    }

    @Test
    void aLargeMessageIsNotConfirmedInPart() throws Exception {
        ConnectionOptions login = new ConnectionOptions().user(Node.USER).password(Node.PASSWORD);
        try (Client client = Client.create()) {
            fillWhileSending("large-messages", 110 * KIB, (node, name, body) -> {
                try (Connection connection = client.connect("127.0.0.1", node.tcpPort(), login)) {
                    connection
                            .openSender(Addresses.INBOX)
                            .send(Message.create(body).durable(true))
                            .awaitAccepted();
                }
            });
        }
    }

    /** The disk fills in a message's last write. What was confirmed must be whole, and the broker must come back. */
    private void fillWhileSending(String files, int length, Sender sender) throws Exception {
        Files.createSymbolicLink(directory.resolve(files), Files.createDirectory(smallDisk.resolve(files)));
        Path filler = Files.write(smallDisk.resolve("filler"), new byte[1500 * KIB]);
        BrokerConfig config = Node.embedded(directory, WhenFull.PAGE);
        List<String> confirmed = new ArrayList<>();
        try (Node node = new Node(config)) {
            ThrowingRunnable next = () -> {
                String name = "a" + confirmed.size();
                String body = name + " ".repeat(length);
                sender.send(node, name, body);
                confirmed.add(summary(body));
            };
            assertThatException().isThrownBy(() -> {
                while (true) {
                    next.run();
                }
            });
            assertThat(confirmed).isNotEmpty();

            Files.delete(filler);
            await().ignoreExceptions().untilAsserted(next);
        }
        try (Node node = new Node(config)) {
            assertThat(node.bodiesIn(Addresses.INBOX).stream().map(FullDiskTest::summary))
                    .containsExactlyElementsOf(confirmed);
        }
    }

    private static String summary(String body) {
        return body.strip() + " of " + body.length();
    }
}
