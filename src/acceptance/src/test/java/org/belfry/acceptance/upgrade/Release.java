package org.belfry.acceptance.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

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
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Unchecked;

/** Release 1.0.0, built from the git history. The build is kept in target/, so only the first run pays for it. */
public record Release(Path root) {
    private static final String COMMIT = "bcf533ea1787f0e44098f3795cd03eab1525b382";

    /** Skips the calling test in a source archive or a shallow clone. */
    public static Release build() throws IOException {
        Release release = new Release(Path.of("target/release-1.0.0").toAbsolutePath());
        Path done = release.root.resolve(COMMIT);
        if (Files.notExists(done)) {
            if (!isInHistory()) {
                String reason = "The upgrade from 1.0.0 is not tested: it needs git and the commit " + COMMIT
                        + ". In a shallow clone, run git fetch --unshallow.";
                System.err.println(reason); // Maven does not print why a test was skipped.
                assumeTrue(false, reason);
            }
            release.extractAndBuild();
            Files.createFile(done);
        }
        return release;
    }

    Path home() {
        return root.resolve("src/distribution/target/belfry");
    }

    Path launcher() {
        return home().resolve("bin/belfry");
    }

    /** Compiles sources against this release's jars and Jakarta EE's, and packs the classes. */
    Path compile(Path jar, Path... sources) {
        Path classes = Path.of(jar + ".classes");
        Path jakarta = Path.of(Unchecked.get(() -> Stateless.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI()));
        String classPath =
                String.join(File.pathSeparator, apiJar().toString(), clientJar().toString(), jakarta.toString());
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", classPath, "-d", classes.toString()));
        Stream.of(sources).map(Path::toString).forEach(arguments::add);
        tool("javac", arguments);
        tool("jar", List.of("cf", jar.toString(), "-C", classes.toString(), "."));
        return jar;
    }

    Path apiJar() {
        return home().resolve("lib/cli/belfry-api-1.0.0.jar");
    }

    Path clientJar() {
        return home().resolve("lib/cli/belfry-client-1.0.0.jar");
    }

    private static boolean isInHistory() {
        ProcessBuilder lookUp =
                Child.command("sh", "-c", "git -C \"$0\" cat-file -e \"$1\" >/dev/null 2>&1", Checkout.ROOT, COMMIT);
        return Unchecked.get(() -> lookUp.start().waitFor()) == 0;
    }

    private void extractAndBuild() throws IOException {
        Checkout.deleteTree(root);
        Path sources = Files.createDirectories(root).resolve("sources.tar");
        Child.run(Child.command("git", "-C", Checkout.ROOT, "archive", "--output", sources, COMMIT));
        Child.run(Child.command("tar", "-xf", sources, "-C", root));

        String mavenHome = System.getProperty("maven.home");
        ProcessBuilder maven = Child.command(
                mavenHome == null ? "mvn" : Path.of(mavenHome, "bin/mvn"),
                "-B",
                "-q",
                "-Dmaven.test.skip",
                "-pl",
                "src/distribution",
                "-am",
                "package");
        maven.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx1g");
        maven.environment().remove("MAVEN_PROJECTBASEDIR");
        Child.run(maven.directory(root.toFile()));
    }

    private static void tool(String name, List<String> arguments) {
        assertThat(ToolProvider.findFirst(name)
                        .orElseThrow()
                        .run(System.out, System.err, arguments.toArray(String[]::new)))
                .as(name)
                .isZero();
    }
}
