package org.belfry.web.memory;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.settings.LimitSettings;
import org.belfry.web.http.Bodies;

/** A body that has been received whole and unpacked: in memory if it is small, and else in a temporary file. */
record SpooledBody(InputStream content, long size) implements AutoCloseable {
    private static final int IN_MEMORY = 128 << 10;

    static SpooledBody receive(InputStream sent, boolean gzip, long limit) {
        try (InputStream body = gzip ? new GZIPInputStream(new MoreMayFollow(sent), 8192) : sent) {
            byte[] chunk = body.readNBytes(IN_MEMORY);
            requireWithin(chunk.length, limit);
            return chunk.length < IN_MEMORY
                    ? new SpooledBody(new ByteArrayInputStream(chunk), chunk.length)
                    : toFile(chunk, body, limit);
        } catch (ZipException e) {
            throw new BelfryException(Reason.INVALID, "Content-Encoding says gzip, but the body is not valid gzip", e);
        } catch (IOException e) {
            throw new BelfryException(Reason.INVALID, "The body could not be read to its end", e);
        }
    }

    static void requireWithin(long size, long limit) {
        if (size > limit) {
            throw Bodies.tooLarge(limit, LimitSettings.REQUEST_SIZE.key());
        }
    }

    @Override
    public void close() throws IOException {
        content.close();
    }

    private static SpooledBody toFile(byte[] chunk, InputStream rest, long limit) throws IOException {
        FileChannel file = onDisk(() -> FileChannel.open(
                Files.createTempFile("belfry-request", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE));
        try {
            long size = 0;
            for (int read = chunk.length; read > 0; read = rest.readNBytes(chunk, 0, chunk.length)) {
                size += read;
                requireWithin(size, limit);
                ByteBuffer bytes = ByteBuffer.wrap(chunk, 0, read);
                while (bytes.hasRemaining()) {
                    onDisk(() -> file.write(bytes));
                }
            }
            return new SpooledBody(Channels.newInputStream(file.position(0)), size);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private interface FileOperation<T> {
        T run() throws IOException;
    }

    /** A failure here is the server's, and not the sender's. */
    private static <T> T onDisk(FileOperation<T> operation) {
        try {
            return operation.run();
        } catch (IOException e) {
            throw new BelfryException(
                    Reason.UNAVAILABLE, "The server cannot write the body to its temporary directory", e);
        }
    }

    /** Older JDKs drop the further members of a gzip stream unless their bytes have already arrived. */
    private static final class MoreMayFollow extends FilterInputStream {
        MoreMayFollow(InputStream in) {
            super(in);
        }

        @Override
        public int available() {
            return 1;
        }
    }
}
