package org.belfry.cli.backup;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.belfry.cli.home.PrivateFiles;

/** A directory tree as a ZIP file, empty directories included. */
final class Zip {
    /** Marks, as its comment, the entry of a file that can be run, such as a shell hook. */
    private static final String EXECUTABLE = "executable";

    private Zip() {}

    /** Follows links, so that a part which was moved to another disk is not left out. */
    static void pack(Path root, List<Path> leftOut, Path file) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            zip.setLevel(Deflater.BEST_SPEED);
            Files.walkFileTree(
                    root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                        @Override
                        public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes)
                                throws IOException {
                            if (leftOut.contains(directory)) {
                                return FileVisitResult.SKIP_SUBTREE;
                            }
                            if (!directory.equals(root)) {
                                zip.putNextEntry(new ZipEntry(root.relativize(directory) + "/"));
                            }
                            return FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFile(Path path, BasicFileAttributes attributes) throws IOException {
                            if (attributes.isRegularFile() && !leftOut.contains(path)) {
                                ZipEntry entry =
                                        new ZipEntry(root.relativize(path).toString());
                                entry.setComment(Files.isExecutable(path) ? EXECUTABLE : null);
                                zip.putNextEntry(entry);
                                Files.copy(path, zip);
                            }
                            return FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFileFailed(Path path, IOException e) throws IOException {
                            if (leftOut.contains(path)) {
                                return FileVisitResult.CONTINUE;
                            }
                            throw e;
                        }
                    });
        }
    }

    /**
     * Unpacks durably, readable only by the owner. A wrong checksum or a name outside the root is a {@link
     * ZipException}.
     */
    static void unpack(Path file, Path root) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                Path path = root.resolve(entry.getName()).normalize();
                if (!path.startsWith(root)) {
                    throw new ZipException(entry.getName() + " lies outside the data directory");
                }
                if (entry.isDirectory()) {
                    PrivateFiles.directory(path);
                } else {
                    extract(zip, entry, path);
                }
            }
        } catch (EOFException e) {
            throw new ZipException("it ends too early");
        }
        try (Stream<Path> tree = Files.walk(root)) {
            for (Path path : tree.toList()) {
                PrivateFiles.sync(path);
            }
        }
    }

    private static void extract(ZipFile zip, ZipEntry entry, Path path) throws IOException {
        PrivateFiles.directory(PrivateFiles.parent(path));
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            Files.copy(in, path);
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException(entry.getName() + " has the wrong checksum");
            }
        }
        Files.setPosixFilePermissions(
                path,
                PosixFilePermissions.fromString(EXECUTABLE.equals(entry.getComment()) ? "rwx------" : "rw-------"));
    }
}
