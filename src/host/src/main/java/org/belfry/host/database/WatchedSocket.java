package org.belfry.host.database;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicInteger;

/** A socket that knows whether a thread is blocked on it, and for how many of the watchdog's ticks no byte has moved. */
final class WatchedSocket extends Socket {
    /** A large write goes in parts, so that a slow network shows progress. */
    private static final int LARGEST_WRITE = 64 * 1024;

    private final AtomicInteger quietTicks = new AtomicInteger();
    private volatile boolean blocked;

    private interface Transfer {
        int run() throws IOException;
    }

    boolean isBlocked() {
        return blocked;
    }

    /** Counts a tick, and returns how many there have been since the last sign of life. */
    int tick() {
        return quietTicks.incrementAndGet();
    }

    void noteSignOfLife() {
        quietTicks.set(0);
    }

    @Override
    public InputStream getInputStream() throws IOException {
        return new FilterInputStream(super.getInputStream()) {
            @Override
            public int read() throws IOException {
                return watch(in::read);
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                return watch(() -> in.read(bytes, offset, length));
            }
        };
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
        return new FilterOutputStream(super.getOutputStream()) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                for (int done = 0; done < length; ) {
                    int from = offset + done;
                    int part = Math.min(LARGEST_WRITE, length - done);
                    done += watch(() -> {
                        out.write(bytes, from, part);
                        return part;
                    });
                }
            }
        };
    }

    private int watch(Transfer transfer) throws IOException {
        noteSignOfLife();
        blocked = true;
        try {
            return transfer.run();
        } finally {
            blocked = false;
            noteSignOfLife();
        }
    }
}
