package org.belfry.cli.home;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.time.Duration;

/** An exclusive lock on a data directory. The operating system releases it when the process ends. */
public final class DirectoryLock implements Closeable {
    /** Enough for a launcher that is just stopping. */
    private static final Duration TIMEOUT = Duration.ofSeconds(3);

    private final FileChannel channel;

    private DirectoryLock(FileChannel channel) {
        this.channel = channel;
    }

    /** Takes the lock, or fails with a message that ends in the advice. */
    public static DirectoryLock take(DataDirectory data, String advice) throws IOException {
        FileChannel channel = FileChannel.open(data.lockFile(), CREATE, WRITE);
        if (!Poller.await(TIMEOUT, () -> channel.tryLock() != null)) {
            channel.close();
            throw new Failure("The data directory " + data.path() + " is in use by process "
                    + DataDirectory.read(data.lockFile()).orElse("") + ". " + advice);
        }
        String pid = ProcessHandle.current().pid() + "\n";
        channel.truncate(0).write(ByteBuffer.wrap(pid.getBytes(StandardCharsets.US_ASCII)));
        return new DirectoryLock(channel);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
