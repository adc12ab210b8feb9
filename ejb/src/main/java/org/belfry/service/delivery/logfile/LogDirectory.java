package org.belfry.service.delivery.logfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.belfry.service.delivery.sender.LeaseCheck;

/**
 * Appends lines to files, and rotates FILE to FILE.1, FILE.2 and so on. No file is held open, so subscriptions can
 * share one, and an outside tool may move it away.
 */
final class LogDirectory {
    private static final ConcurrentMap<Path, Object> LOCKS = new ConcurrentHashMap<>();

    private final Path directory;
    private final long fileSize;
    private final int keep;

    LogDirectory(Path directory, long fileSize, int keep) {
        this.directory = directory;
        this.fileSize = fileSize;
        this.keep = keep;
    }

    void append(String name, String line, LeaseCheck lease) throws IOException {
        Path file = directory.resolve(name);
        byte[] bytes = ("\n" + line + "\n").getBytes(UTF_8);
        synchronized (lock(file)) {
            if (!Files.exists(file)) {
                Files.createDirectories(directory);
            } else if (Files.size(file) > 0 && Files.size(file) + bytes.length - 1 > fileSize) {
                sync(name);
                rotate(name);
            }
            try (FileChannel channel = open(file)) {
                long end = channel.size();
                // The first line feed is written only to end a line that a crash or a full disk cut short.
                ByteBuffer rest = ByteBuffer.wrap(bytes).position(endsMidLine(channel, end) ? 0 : 1);
                channel.position(end);
                lease.requireHeld();
                while (rest.hasRemaining()) {
                    channel.write(rest);
                }
            }
        }
    }

    /** Puts what was appended on the disk. */
    void sync(String name) throws IOException {
        Path file = directory.resolve(name);
        synchronized (lock(file)) {
            try (FileChannel channel = open(file)) {
                channel.force(false);
            }
        }
    }

    private void rotate(String name) throws IOException {
        for (int age = keep; age > 0; age--) {
            Path younger = directory.resolve(age == 1 ? name : name + "." + (age - 1));
            if (Files.exists(younger)) {
                Files.move(younger, directory.resolve(name + "." + age), REPLACE_EXISTING);
            }
        }
    }

    private static boolean endsMidLine(FileChannel channel, long end) throws IOException {
        ByteBuffer last = ByteBuffer.allocate(1);
        return end > 0 && channel.read(last, end - 1) == 1 && last.get(0) != '\n';
    }

    private static FileChannel open(Path file) throws IOException {
        return FileChannel.open(file, CREATE, READ, WRITE, NOFOLLOW_LINKS);
    }

    private static Object lock(Path file) {
        return LOCKS.computeIfAbsent(file, key -> new Object());
    }
}
