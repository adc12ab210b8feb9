package org.belfry.cli.serve;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.belfry.cli.home.DataDirectory;
import org.belfry.cli.home.Failure;
import org.belfry.cli.home.Installation;
import org.belfry.cli.home.PrivateFiles;
import org.belfry.cli.process.ChildProcesses;
import org.jspecify.annotations.Nullable;

/**
 * A class data sharing archive of the JDK, Payara and Artemis, which shortens later starts. A start that finds none
 * notes what it loads, and builds one in the background once it is ready. Belfry's own jars are not in it, so it
 * outlives a rebuild. A JVM ignores an archive that does not fit, and so the worst that can go wrong is a slower start.
 */
final class ClassCache implements Closeable {
    private final ServerJvm jvm;
    private final Path directory;
    private final Path archive;
    private final Path loadedClasses;
    private final boolean missing;
    private @Nullable Process builder;
    private boolean closed;

    ClassCache(Installation installation, DataDirectory data, ServerJvm jvm) throws IOException {
        this.jvm = jvm;
        // Every data directory can share the installation's, but only the installation's owner may write there.
        boolean ours = Files.isWritable(installation.home())
                && Files.getOwner(installation.home()).equals(Files.getOwner(data.serverRoot()));
        directory = ours ? installation.cache() : data.cache();
        archive = directory.resolve(fingerprint(jvm) + ".jsa");
        loadedClasses = data.serverRoot().resolve("loaded-classes");
        missing = !Files.exists(archive);
    }

    /** The option that makes the server use the archive, or prepare for it. */
    String option() {
        return missing ? "-XX:DumpLoadedClassList=" + loadedClasses : "-XX:SharedArchiveFile=" + archive;
    }

    void buildIfMissing(Consumer<String> log) {
        if (missing) {
            Thread thread = new Thread(() -> buildAlone(log), "belfry-class-cache");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private void buildAlone(Consumer<String> log) {
        try (FileChannel lock =
                FileChannel.open(PrivateFiles.directory(directory).resolve("lock"), CREATE, WRITE)) {
            if (lock.tryLock() != null && !Files.exists(archive)) {
                build();
            }
        } catch (IOException e) {
            log.accept("Could not build " + archive + ", which would shorten later starts: " + Failure.describe(e));
        }
    }

    private void build() throws IOException {
        try (DirectoryStream<Path> outdated = Files.newDirectoryStream(directory, "*.{jsa,draft}")) {
            for (Path file : outdated) {
                Files.delete(file);
            }
        }
        Path draft = PrivateFiles.draftOf(archive);
        try {
            if (dump(draft).onExit().join().exitValue() != 0) {
                throw new IOException("java -Xshare:dump failed or was stopped");
            }
            PrivateFiles.publish(draft, archive);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private synchronized Process dump(Path draft) throws IOException {
        if (closed) {
            throw new IOException("Belfry is stopping");
        }
        // The last line may be half written, and a line with a source is of an application's class loader.
        List<String> lines = Files.readAllLines(loadedClasses, StandardCharsets.ISO_8859_1);
        Path wanted = Files.write(
                loadedClasses.resolveSibling("wanted-classes"),
                lines.stream()
                        .limit(Math.max(0, lines.size() - 1))
                        .filter(line -> !line.contains(" source: ") && !line.contains("org/belfry/"))
                        .toList(),
                StandardCharsets.ISO_8859_1);
        List<String> command = new ArrayList<>(ChildProcesses.isInstalled("nice") ? List.of("nice") : List.of());
        command.addAll(jvm.command(
                List.of("-Xshare:dump", "-XX:SharedClassListFile=" + wanted, "-XX:SharedArchiveFile=" + draft),
                jvm.stableJars()));
        builder = new ProcessBuilder(ChildProcesses.endingWithLauncher("KILL", command))
                .redirectErrorStream(true)
                .redirectOutput(Redirect.DISCARD)
                .start();
        return builder;
    }

    private static UUID fingerprint(ServerJvm jvm) throws IOException {
        StringBuilder facts = new StringBuilder(System.getProperty("java.home") + " " + Runtime.version());
        for (Path jar : jvm.stableJars()) {
            facts.append(List.of(jar, Files.size(jar), Files.getLastModifiedTime(jar)));
        }
        return UUID.nameUUIDFromBytes(facts.toString().getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (builder != null) {
            builder.destroyForcibly().onExit().join();
        }
    }
}
