package org.belfry.acceptance.harness;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The EAR and the RAR on a full Payara Server, set up by the script that users run, and laid out as a data directory. */
final class FullServer extends EarServer {
    private static final Path PAYARA = Path.of("target/payara6").toAbsolutePath();

    private final Path domain = directory().resolve("belfry");
    private final int portBase = freePortBase();
    private final String javaHome = olderJdk();

    FullServer() {
        super("full-server");
        Runtime.getRuntime().addShutdownHook(new Thread(this::kill));
        run(
                Checkout.SERVER_SETUP.resolve("setup-payara"),
                "--ear",
                Checkout.EAR,
                "--rar",
                Checkout.RAR,
                "--belfry",
                Checkout.HOME,
                "--port-base",
                portBase,
                "--domain-dir",
                directory(),
                PAYARA,
                settingsFile());
        layOut(URI.create("http://127.0.0.1:" + (portBase + 80)), domain, domain.resolve("logs"));
        awaitHealthy();
    }

    @Override
    public void deploy(Path archive) {
        int logged = log().length();
        try {
            asadmin("deploy", "--force", "--name", name(archive.getFileName().toString()), archive);
        } catch (AssertionError e) {
            throw new AssertionError(e.getMessage() + log().substring(logged), e); // Only the log has the reason.
        }
    }

    @Override
    public void undeploy(String fileName) {
        asadmin("undeploy", name(fileName));
    }

    @Override
    public void killAndRestart() {
        kill();
        asadmin("start-domain", "--domaindir", directory(), "belfry");
        awaitHealthy();
    }

    private void kill() {
        Child.read(domain.resolve("config/pid"))
                .strip()
                .lines()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .forEach(Child::kill);
    }

    private void asadmin(Object... words) {
        Stream<Object> asadmin =
                Stream.of(PAYARA.resolve("bin/asadmin"), "--host", "127.0.0.1", "--port", portBase + 48);
        run(Stream.concat(asadmin, Stream.of(words)).toArray());
    }

    private void run(Object... words) {
        ProcessBuilder command = Child.command(words);
        command.environment().put("JAVA_HOME", javaHome);
        command.environment().put("AS_JAVA", javaHome);
        command.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1");
        command.environment().put("LANG", "C.UTF-8");
        Child.run(command);
    }

    private static String name(String fileName) {
        return fileName.replaceFirst("\\.\\w+$", "");
    }

    private static int freePortBase() {
        return IntStream.iterate(18_000, base -> base + 100)
                .filter(base -> IntStream.range(base, base + 100).allMatch(Ports::isFree))
                .findFirst()
                .orElseThrow();
    }

    /** Payara 6 runs on no JDK after 21. */
    private static String olderJdk() {
        String given = System.getProperty("acceptance.jdk");
        if (given != null) {
            return given;
        }
        List<Path> installed = Unchecked.get(() -> {
            try (Stream<Path> homes = Files.list(Path.of("/usr/lib/jvm"))) {
                return homes.toList();
            }
        });
        return Stream.concat(Stream.of(Path.of(System.getProperty("java.home"))), installed.stream())
                .filter(home -> Child.read(home.resolve("release")).matches("(?s).*JAVA_VERSION=\"(17|21)[.\"].*"))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("Name a JDK 17 or 21 with -Dacceptance.jdk=DIR"))
                .toString();
    }
}
