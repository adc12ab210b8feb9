package org.belfry.acceptance.deploy;

import static org.belfry.acceptance.harness.Waiting.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Programs;
import org.belfry.acceptance.harness.Unchecked;
import org.belfry.acceptance.harness.Waiting;

/** Debian servers for Ansible: containers with systemd as their first process, reached by SSH as a user who may use sudo. */
final class Hosts implements AutoCloseable {
    /** The control machine's address on the hosts' network. */
    static final String CONTROL = "192.0.2.1";

    /** Prints an id that changes with each start of the service. */
    static final String INVOCATION = "systemctl show --property=InvocationID belfry";

    private final Path directory;
    private final Podman podman;
    private final Map<String, String> addresses = new LinkedHashMap<>();

    Hosts(Path directory) throws IOException {
        Programs.require("ansible-playbook", "ansible-core");
        Path keygen = Programs.require("ssh-keygen", "openssh-client");
        this.directory = directory;
        Child.run(Child.command(keygen, "-q", "-t", "ed25519", "-N", "", "-f", directory.resolve("ssh-key")));
        podman = new Podman(directory);
        podman.run("network", "create", "--disable-dns", "--subnet=192.0.2.0/24", "hosts");
    }

    static Path script(String name) {
        return Path.of(
                Unchecked.get(() -> Hosts.class.getResource("ansible/" + name).toURI()));
    }

    /** Boots a host. The options are those of {@code podman run}. */
    void boot(String host, String... options) throws IOException {
        addresses.put(host, "192.0.2." + (addresses.size() + 2));
        podman.run(Stream.of(
                        Stream.of("run", "--detach", "--systemd=always", "--name=" + host, "--hostname=" + host),
                        Stream.of("--network=hosts", "--dns=none", "--ip=" + addresses.get(host)),
                        Stream.of("--volume=" + directory.resolve("ssh-key.pub") + ":/run/deployer.pub:ro"),
                        Stream.of(options),
                        Stream.of("--rootfs", files() + ":O", "/lib/systemd/systemd"))
                .flatMap(words -> words)
                .toArray());
        awaitSuccess(host, "systemctl is-active ssh multi-user.target | grep -c '^active' | grep 2");
    }

    /** Each host's address, by its name. */
    Map<String, String> addresses() {
        return addresses;
    }

    Path directory() {
        return directory;
    }

    /** Runs a script as root, which must succeed, and returns what it printed. */
    String run(String host, String script) {
        return podman.bash(host, "set -e -o pipefail; " + script);
    }

    void awaitSuccess(String host, String script) {
        await().atMost(Waiting.LONG).pollInterval(Duration.ofSeconds(1)).untilAsserted(() -> run(host, script));
    }

    /** A command on the control machine, which is the only one that can reach the hosts. */
    ProcessBuilder control(Object... words) {
        return podman.onHost(words);
    }

    /** Each host's journal stays in the directory. */
    @Override
    public void close() throws IOException {
        try (podman) {
            for (String host : addresses.keySet()) {
                Files.writeString(directory.resolve(host + ".journal"), run(host, "journalctl"));
            }
            podman.clear();
        }
    }

    /** Downloads Debian's packages the first time. The result stays in target/. */
    private static Path files() throws IOException {
        Path base = Images.baseFiles();
        Path root = Path.of(base + ".with-systemd");
        if (Files.notExists(root)) {
            Path draft = Checkout.scratch("systemd-host");
            Child.run(Child.command("tar", "-xf", base, "-C", draft));
            Child.run(Child.command("unshare", "-m", "-p", "--fork", "sh", script("add-packages.sh"), draft));
            Files.move(draft, root);
        }
        return root;
    }
}
