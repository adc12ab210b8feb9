package org.belfry.adapter.embedded;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.activemq.artemis.core.io.IOCriticalErrorListener;
import org.apache.activemq.artemis.core.io.SequentialFile;
import org.apache.activemq.artemis.core.io.nio.NIOSequentialFile;
import org.apache.activemq.artemis.core.io.nio.NIOSequentialFileFactory;

/**
 * Makes files for which a short write is an error. A disk that fills during a write takes the first part and reports no
 * failure, and Artemis does not look at how much was written. Its journal is safe, since those files are filled in advance.
 */
final class CheckedFileFactory extends NIOSequentialFileFactory {
    CheckedFileFactory(File directory, IOCriticalErrorListener listener) {
        super(directory, listener, 1);
    }

    @Override
    public SequentialFile createSequentialFile(String name) {
        return new CheckedFile(name);
    }

    private final class CheckedFile extends NIOSequentialFile {
        CheckedFile(String name) {
            super(CheckedFileFactory.this, journalDir, name, getMaxIO());
        }

        @Override
        public synchronized void writeDirect(ByteBuffer bytes, boolean sync) throws Exception {
            long end = offset() + bytes.remaining();
            super.writeDirect(bytes, sync);
            requireReached(end);
        }

        @Override
        public synchronized void blockingWriteDirect(ByteBuffer bytes, boolean sync, boolean release) throws Exception {
            long end = offset() + bytes.remaining();
            super.blockingWriteDirect(bytes, sync, release);
            requireReached(end);
        }

        /** The operating system's, since {@link #position()} counts what Artemis meant to write. */
        private long offset() throws IOException {
            return isOpen() ? channel.position() : 0;
        }

        private void requireReached(long end) throws IOException {
            if (offset() < end) {
                IOException failure = new IOException("The disk took only a part of a write. It may be full");
                onIOError(failure, failure.getMessage(), this);
                throw failure;
            }
        }
    }
}
