package org.belfry.bench.harness;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** Packs the probe's classes, from the benchmarks' own jar, as a WAR. */
final class ProbeArchive {
    private static final String PACKAGE = "org/belfry/bench/probe";

    private ProbeArchive() {}

    static void write(Path benchJar, Path war) throws IOException {
        try (FileSystem source = FileSystems.newFileSystem(benchJar);
                FileSystem archive = FileSystems.newFileSystem(war, Map.of("create", "true"));
                Stream<Path> classes = Files.list(source.getPath(PACKAGE))) {
            Path folder = Files.createDirectories(archive.getPath("WEB-INF/classes", PACKAGE));
            for (Path file : classes.toList()) {
                Files.copy(file, folder.resolve(file.getFileName().toString()));
            }
        }
    }
}
