package org.belfry.acceptance.harness;

import static org.belfry.acceptance.harness.Waiting.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** A WildFly on free loopback ports, set up by the script that users run. */
public final class WildFly implements AutoCloseable {
    private static final Path DISTRIBUTION = Checkout.OTHER_SERVERS.resolve("wildfly-39.0.1.Final");

    private final Path home;
    private final int port = Ports.free();
    private final Child process;

    /** Makes a WildFly home in the directory, without starting it. */
    public WildFly(Path directory, Path settings) {
        home = directory.resolve("wildfly");
        Unchecked.run(this::copyDistribution);
        Child.run(command(
                Checkout.SERVER_SETUP.resolve("setup-wildfly"),
                "--ear",
                Checkout.EAR,
                "--rar",
                Checkout.RAR,
                "--belfry",
                Checkout.HOME,
                home,
                settings));
        process = new Child(
                command(
                        home.resolve("bin/standalone.sh"),
                        "-Djboss.http.port=" + port,
                        "-Djboss.https.port=" + Ports.free(),
                        "-Djboss.management.http.port=" + Ports.free()),
                directory.resolve("wildfly.out"));
    }

    /** Links what stays as it is. The scanner for deployments looks more often than its usual 5 s. */
    private void copyDistribution() throws IOException {
        Files.createDirectories(home.resolve("modules"));
        for (String shared : List.of("bin", "jboss-modules.jar", "modules/system", "welcome-content")) {
            Files.createSymbolicLink(home.resolve(shared), DISTRIBUTION.resolve(shared));
        }
        try (Stream<Path> files = Files.walk(DISTRIBUTION.resolve("standalone"))) {
            for (Path file : files.toList()) {
                Files.copy(file, home.resolve(DISTRIBUTION.relativize(file)));
            }
        }
        Path configuration = file("configuration/standalone.xml");
        Files.writeString(
                configuration,
                Files.readString(configuration).replace("scan-interval=\"5000\"", "scan-interval=\"200\""));
    }

    private ProcessBuilder command(Object... words) {
        ProcessBuilder command = Child.command(words);
        command.environment().put("JBOSS_HOME", home.toString());
        command.environment().put("JAVA_OPTS", Child.SMALL_SERVER + " -Djava.net.preferIPv4Stack=true");
        command.environment().put("LAUNCH_JBOSS_IN_BACKGROUND", "true"); // The script then passes signals on.
        command.environment().put("LANG", "C.UTF-8");
        return command;
    }

    /** Returns when it has started with everything deployed. */
    public WildFly start() {
        process.start().awaitOutput("WFLYSRV0060");
        await().until(() -> process.output().matches("(?s).*WFLYSRV002[56].*"));
        if (!process.output().contains("WFLYSRV0025")) {
            throw new AssertionError("WildFly started with errors:\n" + process.output());
        }
        return this;
    }

    public URI url() {
        return URI.create("http://127.0.0.1:" + port);
    }

    /** A file below {@code standalone}. */
    Path file(String name) {
        return home.resolve("standalone").resolve(name);
    }

    /** Deploys or redeploys an application, and fails with the server's reason if that fails. */
    public void deploy(Path archive) {
        String name = archive.getFileName().toString();
        undeploy(name);
        Path target = file("deployments/" + name);
        Unchecked.run(
                () -> Files.move(Files.copy(archive, file("tmp/partial")), target, StandardCopyOption.ATOMIC_MOVE));
        Path failed = Path.of(target + ".failed");
        await().atMost(Waiting.LONG)
                .until(() -> Files.exists(Path.of(target + ".deployed"))
                        || !Child.read(failed).isEmpty());
        String reason = Child.read(failed);
        if (!reason.isEmpty()) {
            undeploy(name);
            throw new AssertionError(reason);
        }
    }

    void undeploy(String name) {
        Path target = file("deployments/" + name);
        Unchecked.run(() -> Files.deleteIfExists(target));
        await().until(() -> Stream.of(".deployed", ".failed", ".isundeploying")
                .noneMatch(marker -> Files.exists(Path.of(target + marker))));
        Unchecked.run(() -> Files.deleteIfExists(Path.of(target + ".undeployed")));
    }

    void kill() {
        process.kill();
    }

    @Override
    public void close() {
        process.close();
    }
}
