package org.belfry.acceptance.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Where the build has left things. Tests run in this module's directory. */
public final class Checkout {
    public static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
    public static final Path HOME = ROOT.resolve("src/distribution/target/belfry");
    public static final Path LAUNCHER = HOME.resolve("bin/belfry");
    public static final Path SERVER_SETUP = ROOT.resolve("ear/src/main/server");
    static final Path EAR = ROOT.resolve("ear/target/belfry.ear");
    static final Path RAR = ROOT.resolve("resource-adapter-config/target/belfry-rar.rar");

    /** WildFly and Open Liberty, which the profile other-servers unpacks. */
    static final Path OTHER_SERVERS = Path.of("target/servers").toAbsolutePath();

    private Checkout() {}

    /** An empty directory under target/run, which stays after the tests so that its logs can be read. */
    public static Path scratch(String name) {
        Path directory = Path.of("target/run", name).toAbsolutePath();
        return Unchecked.get(() -> {
            deleteTree(directory);
            return Files.createDirectories(directory);
        });
    }

    public static void deleteTree(Path directory) throws IOException {
        if (Files.exists(directory)) {
            try (Stream<Path> paths = Files.walk(directory)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }
}
