package org.belfry.acceptance.deploy;

import static org.belfry.acceptance.harness.Waiting.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Programs;
import org.belfry.acceptance.harness.Waiting;

/**
 * A Podman with namespaces of its own. Its networks lead nowhere, its images and volumes are in memory, and all of its
 * processes end with it. So it touches neither the machine's network nor the user's containers.
 */
final class Podman implements AutoCloseable {
    private static final String SET_UP = """
            set -e
            ip link set lo up
            mkdir -p /var/lib/containers
            mount -t tmpfs tmpfs /var/lib/containers
            [ ! -e /etc/resolv.conf ] || mount --bind /dev/null /etc/resolv.conf
            mount -t tmpfs tmpfs /run
            mount -t tmpfs tmpfs /dev/shm
            echo ready
            exec cat""";

    private static final String SETTINGS = """
            [containers]
            default_ulimits = ["nofile=4096:4096", "nproc=4096:4096"]
            http_proxy = false
            init_path = "%2$s"
            log_driver = "k8s-file"
            [network]
            network_backend = "netavark"
            network_config_dir = "/run/networks"
            [engine]
            cgroup_manager = "cgroupfs"
            events_logger = "file"
            helper_binaries_dir = ["%1$s/lib/podman", "%1$s/bin", "%1$s/libexec/podman", "/usr/lib/podman", "/usr/libexec/podman"]
            pull_policy = "never"
            runtime = "runc"
            """;

    private final Path program = findProgram();
    private final Path directory;
    private final Child namespaces;
    private final long init;

    /** Commands run in this directory. */
    Podman(Path directory) throws IOException {
        assumeTrue(System.getProperty("user.name").equals("root"), "Only root can make Podman's namespaces");
        Programs.require("runc", "runc");
        Programs.require("ip", "iproute2");
        Programs.require("iptables", "iptables");
        Path catatonit = Programs.require("catatonit", "catatonit");
        for (String helper : new String[] {"netavark", "aardvark-dns"}) {
            assumeTrue(helper(helper).isPresent(), helper + " is missing. Install the package " + helper);
        }
        this.directory = directory;
        Files.writeString(directory.resolve("containers.conf"), SETTINGS.formatted(prefix(), catatonit));
        namespaces = new Child(
                Child.command("unshare", "-nmp", "--kill-child", "--mount-proc", catatonit, "--", "sh", "-c", SET_UP),
                directory.resolve("namespaces.out"));
        namespaces.start().awaitOutput("ready");
        init = namespaces.handle().children().findFirst().orElseThrow().pid();
    }

    /** The variable PODMAN names another Podman than the PATH's, as it does for Quadlet. */
    private static Path findProgram() {
        String named = System.getenv("PODMAN");
        return named == null
                ? Programs.require("podman", "podman")
                : Path.of(named).toAbsolutePath();
    }

    private Path prefix() {
        return program.getParent().getParent();
    }

    /** One of the programs that Podman keeps off the PATH. */
    Optional<Path> helper(String name) {
        return Stream.of(prefix(), Path.of("/usr"))
                .flatMap(prefix -> Stream.of(prefix.resolve("lib/podman"), prefix.resolve("libexec/podman")))
                .map(helpers -> helpers.resolve(name))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** Any command, on what is the host to the containers. */
    ProcessBuilder onHost(Object... words) {
        Stream<Object> enter = Stream.of("nsenter", "--target", init, "-n", "-m", "-p", "--wdns=" + directory);
        ProcessBuilder command =
                Child.command(Stream.concat(enter, Stream.of(words)).toArray());
        command.environment()
                .put("CONTAINERS_CONF", directory.resolve("containers.conf").toString());
        command.environment()
                .merge("PATH", program.getParent().toString(), (rest, first) -> first + File.pathSeparator + rest);
        command.environment().put("DISABLE_HC_SYSTEMD", "true"); // The tests run the health checks themselves.
        command.environment().put("PODMAN_IGNORE_CGROUPSV1_WARNING", "true");
        return command;
    }

    /** Runs {@code podman}, which must succeed, and returns what it printed. */
    String run(Object... arguments) {
        return Child.run(onHost(
                        Stream.concat(Stream.of(program), Stream.of(arguments)).toArray()))
                .strip();
    }

    String inspect(String container, String template) {
        return run("container", "inspect", "--format", template, container);
    }

    /** Runs a Bash script in a running container. */
    String bash(String container, String script) {
        return run("exec", container, "bash", "-c", script);
    }

    void awaitLog(String container, String text) {
        await().atMost(Waiting.LONG).pollInterval(Duration.ofSeconds(1)).until(() -> {
            String log = run("logs", container);
            if (!log.contains(text)
                    && inspect(container, "{{.State.Status}} {{.HostConfig.RestartPolicy.Name}}")
                            .matches("exited ?(no)?")) {
                throw new AssertionError(container + " ended:\n" + log);
            }
            return log.contains(text);
        });
    }

    /** Removes all but the images. Each container's output stays in the directory, as NAME.log. */
    void clear() throws IOException {
        for (String container :
                run("ps", "--all", "--format", "{{.Names}}").lines().toList()) {
            Files.writeString(directory.resolve(container + ".log"), run("logs", container));
        }
        run("rm", "--all", "--force", "--time", 0);
        run("volume", "rm", "--all");
        run("network", "prune", "--force");
    }

    @Override
    public void close() {
        namespaces.kill();
    }
}
