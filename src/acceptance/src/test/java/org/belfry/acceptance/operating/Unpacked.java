package org.belfry.acceptance.operating;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.ejb.Stateless;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Unchecked;

/** The distribution archive, unpacked outside the checkout. */
public record Unpacked(Path home) {
    public static Unpacked into(Path directory) throws IOException {
        Path archive = only(Checkout.ROOT.resolve("src/archive/target"), "belfry-.*\\.tar\\.gz");
        Files.createDirectories(directory);
        Finished.run("tar", "-xzf", archive, "-C", directory).success();
        return new Unpacked(only(directory, "belfry-.*"));
    }

    Path launcher() {
        return home.resolve("bin/belfry");
    }

    /** Builds the example's sources against nothing but the API jar and Jakarta EE's. */
    Path buildExample(Path directory) throws IOException {
        Path jakarta = Path.of(Unchecked.get(() -> Stateless.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI()));
        Path api = only(home.resolve("api"), "belfry-api-[\\d.]+\\.jar");
        Path classes = directory.resolve("classes");
        List<String> arguments =
                new ArrayList<>(List.of("-cp", api + File.pathSeparator + jakarta, "-d", classes.toString()));
        try (Stream<Path> sources = Files.walk(home.resolve("example/src"))) {
            sources.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(arguments::add);
        }
        Path jar = directory.resolve("disk-alarms.jar");
        tool("javac", arguments);
        tool("jar", List.of("cf", jar.toString(), "-C", classes.toString(), "."));
        return jar;
    }

    private static void tool(String name, List<String> arguments) {
        assertThat(ToolProvider.findFirst(name)
                        .orElseThrow()
                        .run(System.out, System.err, arguments.toArray(String[]::new)))
                .as(name)
                .isZero();
    }

    private static Path only(Path directory, String pattern) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            List<Path> matches = files.filter(
                            file -> file.getFileName().toString().matches(pattern))
                    .toList();
            assertThat(matches).as("%s in %s", pattern, directory).hasSize(1);
            return matches.get(0);
        }
    }
}
