package org.belfry.acceptance.harness;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Finds the programs that some tests need and that a machine may lack. */
public final class Programs {
    private Programs() {}

    /** The program's path. Without it the test is skipped, with a message that names the Debian package. */
    public static Path require(String program, String debianPackage) {
        return find(program)
                .orElseGet(() -> Assumptions.abort(program + " is missing. Install the package " + debianPackage));
    }

    /** Looks on the PATH, and in the sbin directories, which an ordinary user's PATH lacks. */
    public static Optional<Path> find(String program) {
        Stream<String> path = Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator));
        return Stream.concat(path, Stream.of("/usr/sbin", "/sbin"))
                .map(directory -> Path.of(directory, program).toAbsolutePath())
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }
}
