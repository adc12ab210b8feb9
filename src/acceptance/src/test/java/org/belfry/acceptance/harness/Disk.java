package org.belfry.acceptance.harness;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where a test's servers keep their files. A small disk is a tmpfs in a mount namespace of its own, so it can be filled
 * without privileges and without harm to the machine. Only commands made by {@link #command} see it under its path.
 */
public final class Disk implements AutoCloseable {
    private final Path path;
    private final Child namespace;

    private Disk(Path path, Child namespace) {
        this.path = path;
        this.namespace = namespace;
    }

    /** The directory target/run/NAME. */
    public static Disk ordinary(String name) {
        return new Disk(Checkout.scratch(name), null);
    }

    /** A disk of 1 GiB at target/run/NAME. It needs Linux with user namespaces. */
    public static Disk small(String name) {
        Path path = Checkout.scratch(name);
        String mount = "mount -t tmpfs -o size=1g tmpfs \"$0\" && echo mounted && exec cat";
        Child namespace = new Child(
                Child.command("unshare", "--user", "--map-root-user", "--mount", "sh", "-c", mount, path),
                path.resolve("mount.out"));
        namespace.start().awaitOutput("mounted");
        return new Disk(path, namespace);
    }

    public static boolean canBeSmall() {
        ProcessBuilder attempt = Child.command("sh", "-c", "unshare -Urm mount -t tmpfs tmpfs target");
        return Unchecked.get(() -> attempt.start().waitFor()) == 0;
    }

    public boolean isSmall() {
        return namespace != null;
    }

    /** The path that commands use. To the tests it is an ordinary directory, which suits output that must be kept. */
    public Path path() {
        return path;
    }

    /** The path at which the tests see the disk's files. */
    public Path files() {
        return isSmall() ? Path.of("/proc/" + namespace.handle().pid() + "/root" + path) : path;
    }

    public ProcessBuilder command(Object... words) {
        List<Object> prefix = isSmall()
                ? List.of(
                        "nsenter",
                        "--user",
                        "--mount",
                        "--preserve-credentials",
                        "--target",
                        namespace.handle().pid())
                : List.of();
        return Child.command(Stream.concat(prefix.stream(), Stream.of(words)).toArray());
    }

    /** Takes all the space that is free now. */
    public void fill() {
        if (!isSmall()) {
            throw new IllegalStateException("Only a small disk may be filled");
        }
        byte[] block = new byte[1 << 16];
        try (OutputStream out = Files.newOutputStream(files().resolve("filler-" + System.nanoTime()))) {
            while (true) {
                out.write(block);
            }
        } catch (IOException e) {
            if (!String.valueOf(e.getMessage()).contains("No space left")) {
                throw new IllegalStateException(e);
            }
        }
    }

    public void free() {
        Unchecked.run(() -> {
            try (var fillers = Files.newDirectoryStream(files(), "filler-*")) {
                for (Path filler : fillers) {
                    Files.delete(filler);
                }
            }
        });
    }

    /** Copies a directory's files off a small disk, which ends with its test, to the same place under {@link #path}. */
    void keep(String directory) {
        Path source = files().resolve(directory);
        if (isSmall() && Files.isDirectory(source)) {
            Unchecked.run(() -> {
                Path target = Files.createDirectories(path.resolve(directory));
                try (var files = Files.newDirectoryStream(source)) {
                    for (Path file : files) {
                        Files.copy(file, target.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
                    }
                }
            });
        }
    }

    @Override
    public void close() {
        if (isSmall()) {
            namespace.close();
        }
    }
}
