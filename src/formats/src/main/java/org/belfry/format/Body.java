package org.belfry.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;

/** A request's bytes. Reading past its size limit fails. */
final class Body extends InputStream {
    private static final int LARGE = 1 << 20;
    private static final int CHUNK = 64 * 1024;

    private final InputStream in;
    private final long limit;
    private final Queue<ByteBuffer> ahead = new ArrayDeque<>();
    private long total;
    private boolean ended;

    Body(InputStream in, long limit) {
        this.in = in;
        this.limit = limit;
    }

    static BelfryException unreadable(IOException e) {
        return new BelfryException(Reason.INVALID, "the request could not be read to its end: " + e.getMessage(), e);
    }

    /**
     * Buffers the rest of a large body, to check its size before it is parsed. Parsing is much slower than receiving, so a
     * body without a Content-Length is refused much sooner. The buffer takes no more memory than its events would.
     */
    void measureIfLarge() {
        try {
            while (total > LARGE && !ended) {
                byte[] chunk = in.readNBytes(CHUNK);
                count(chunk.length);
                ended = chunk.length < CHUNK;
                if (chunk.length > 0) {
                    ahead.add(ByteBuffer.wrap(chunk));
                }
            }
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        ByteBuffer chunk = ahead.peek();
        if (chunk == null) {
            int read = ended ? -1 : in.read(target, offset, length);
            count(Math.max(read, 0));
            ended = read < 0;
            return read;
        }
        int read = Math.min(length, chunk.remaining());
        if (!chunk.get(target, offset, read).hasRemaining()) {
            ahead.remove();
        }
        return read;
    }

    private void count(int bytes) {
        total += bytes;
        if (total > limit) {
            throw Limit.REQUEST_SIZE.exceeded("", limit);
        }
    }
}
