package org.belfry.acceptance.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Certificate;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Programs;
import org.belfry.acceptance.operating.Unpacked;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Runs the files of the distribution archive's deploy/container as docs/containers.md says. */
@Tag("slow")
@Tag("launcher")
class ContainersTest {
    private static final String TOKEN = "belfry_" + "5e".repeat(32);
    private static final String SHORT_START = "BELFRY_SERVER_JAVA_OPTIONS=-XX:TieredStopAtLevel=1";

    private static Path scratch;
    private static Path files;
    private static Podman podman;

    @BeforeAll
    static void buildImages() throws IOException {
        scratch = Checkout.scratch("containers");
        podman = new Podman(scratch);
        Path home = Unpacked.into(scratch.resolve("archive")).home();
        files = home.resolve("deploy/container");
        Files.writeString(files.resolve("node.env"), SHORT_START + "\n", StandardOpenOption.APPEND);
        Images.build(podman, home);
        Child.run(Child.command(files.resolve("make-secrets")));
    }

    /** As on a host that has just booted. There, the order in which networks come up decides whether they are closed. */
    @BeforeEach
    void turnForwardingOff() {
        Child.run(podman.onHost(Programs.require("sysctl", "procps"), "-qw", "net.ipv4.ip_forward=0"));
    }

    @AfterEach
    void removeContainers() throws IOException {
        podman.clear();
    }

    @AfterAll
    static void stopPodman() {
        if (podman != null) {
            podman.close();
        }
    }

    @Test
    void theImageRunsAloneWithOneVolume() throws IOException {
        runAlone(
                "first",
                mount(Files.writeString(scratch.resolve("token"), TOKEN + "\n")),
                "--env=BELFRY_ADMIN_TOKEN_FILE=/run/secrets/token");
        assertConfined(podman, "first");
        assertThat(podman.bash("first", "touch /tmp/file 2>&1 || true")).contains("Read-only");

        // A body of this size passes through a temporary file.
        podman.bash(
                "first",
                "printf '{\"msg\": \"kept\", \"data\": \"%s\"}' $(head -c 300000 /dev/urandom | base64 -w0)"
                        + " | belfry publish - --token " + TOKEN);
        podman.run("kill", "first");
        podman.run("wait", "first");
        assertThatThrownBy(() -> podman.run(
                        "run", "--rm", "--network=none", "--volume=data:/var/lib/belfry", "belfry", "health"))
                .hasMessageContaining("Belfry is not ready");

        runAlone(
                "second",
                mount(Certificate.makeIn(scratch).store()),
                mount(Files.writeString(scratch.resolve("password"), Certificate.PASSWORD)),
                "--env=BELFRY_HTTPS_KEYSTORE=/run/secrets/identity.p12",
                "--env=BELFRY_HTTPS_KEYSTORE_PASSWORD_FILE=/run/secrets/password");
        String trust = "JAVA_TOOL_OPTIONS='-Djavax.net.ssl.trustStore=/run/secrets/identity.p12"
                + " -Djavax.net.ssl.trustStorePassword=" + Certificate.PASSWORD + "'";
        assertThat(podman.bash("second", trust + " belfry query --json")).contains("\"kept\"");

        podman.run("stop", "second");
        assertStoppedCleanly("second");
        assertThat(podman.run(
                        "run",
                        "--rm",
                        "--network=none",
                        "--volume=data:/data",
                        Images.BASE,
                        "tail",
                        "-n1",
                        "/data/logs/postgres.log"))
                .endsWith("database system is shut down");
    }

    @Test
    void theComposeFileRunsTwoNodes() throws IOException {
        Path compose = Programs.require("podman-compose", "podman-compose");
        Child.run(podman.onHost(compose, "-f", files.resolve("compose.yaml"), "-p", "belfry", "up", "-d"));

        new TwoNodes(
                        podman,
                        files.resolve("secrets"),
                        "belfry_node1_1",
                        "belfry_node2_1",
                        "belfry_database_1",
                        "belfry_broker_1")
                .check();

        Child.run(podman.onHost(
                compose, "-f", files.resolve("compose.yaml"), "-p", "belfry", "stop", "-t", 120, "node1", "node2"));
        assertStoppedCleanly("belfry_node1_1");
        assertStoppedCleanly("belfry_node2_1");
    }

    @Test
    void theQuadletUnitsRunTwoNodes() throws IOException {
        Path generator = podman.helper("quadlet")
                .orElseGet(() ->
                        Assumptions.abort("Quadlet is missing. Install the package podman, of version 5.2 or later"));
        Path units = files.resolve("quadlet");
        for (int node : List.of(1, 2)) {
            Files.createSymbolicLink(
                    units.resolve("belfry-node@" + node + ".container"), Path.of("belfry-node@.container"));
        }
        GeneratedUnits services =
                new GeneratedUnits(podman, generator, files, Files.createDirectory(scratch.resolve("units")));
        services.boot();

        new TwoNodes(
                        podman,
                        files.resolve("secrets"),
                        "belfry-node1",
                        "belfry-node2",
                        "belfry-database",
                        "belfry-broker")
                .check();

        services.stop("belfry-node@1.service");
        assertThat(podman.run(
                                "events",
                                "--stream=false",
                                "--filter=event=died",
                                "--format={{.Name}} {{.ContainerExitCode}}")
                        .lines())
                .contains("belfry-node1 0");
    }

    /** Not root, with no capabilities and no way to gain any, on a read-only root file system. */
    static void assertConfined(Podman podman, String container) {
        assertThat(podman.bash(container, "cat /proc/1/status"))
                .containsPattern("Uid:\\s+10001\\s")
                .containsPattern("CapBnd:\\s+0+\\n")
                .containsPattern("NoNewPrivs:\\s+1");
        assertThat(podman.bash(container, "grep ' / ' /proc/mounts")).contains(" ro,");
    }

    private static void runAlone(String name, String... options) {
        Stream<String> usual = Stream.of(
                "run",
                "--detach",
                "--name=" + name,
                "--init",
                "--read-only",
                "--read-only-tmpfs=false",
                "--cap-drop=all",
                "--security-opt=no-new-privileges",
                "--stop-timeout=120",
                "--volume=data:/var/lib/belfry",
                "--env=" + SHORT_START);
        podman.run(Stream.of(usual, Stream.of(options), Stream.of("belfry"))
                .flatMap(words -> words)
                .toArray());
        podman.awaitLog(name, "Belfry is ready at");
        podman.run("healthcheck", "run", name);
    }

    private static String mount(Path secret) throws IOException {
        Files.setPosixFilePermissions(secret, PosixFilePermissions.fromString("r--r--r--"));
        return "--volume=" + secret + ":/run/secrets/" + secret.getFileName() + ":ro";
    }

    private static void assertStoppedCleanly(String container) {
        assertThat(podman.inspect(container, "{{.State.Status}} {{.State.ExitCode}}"))
                .isEqualTo("exited 0");
        assertThat(podman.run("logs", container)).endsWith("Belfry has stopped");
    }
}
