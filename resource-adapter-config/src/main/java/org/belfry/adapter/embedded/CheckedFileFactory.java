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
        return new NIOSequentialFile(this, journalDir, name, maxIO) {
            @Override
            public synchronized void writeDirect(ByteBuffer bytes, boolean sync) throws Exception {
                super.writeDirect(bytes, sync);
                requireWhole(this);
            }

            @Override
            public synchronized void blockingWriteDirect(ByteBuffer bytes, boolean sync, boolean release)
                    throws Exception {
                super.blockingWriteDirect(bytes, sync, release);
                requireWhole(this);
            }
        };
    }

    private void requireWhole(SequentialFile file) throws Exception {
        if (file.size() < file.position()) {
            IOException failure = new IOException("The disk took only a part of a write. It may be full");
            onIOError(failure, failure.getMessage(), file);
            throw failure;
        }
    }
}
