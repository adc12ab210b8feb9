package org.belfry.adapter.embedded;

import java.util.concurrent.Executor;
import org.apache.activemq.artemis.core.io.IOCallback;
import org.apache.activemq.artemis.core.io.OperationConsistencyLevel;
import org.apache.activemq.artemis.core.persistence.impl.journal.OperationContextImpl;

/**
 * Tracks a session's writes, and reports a failed one without holding its own lock. Artemis's context holds it, which can
 * deadlock a broker that stops for that failure: the session's rollback waits for the storage, the storage stops and
 * waits for the journal's thread, and that thread waits for the context.
 */
final class SessionContext extends OperationContextImpl {
    private final Executor callbacks;

    SessionContext(Executor executor) {
        super(executor);
        callbacks = executor;
    }

    @Override
    public void executeOnCompletion(IOCallback callback, OperationConsistencyLevel level) {
        super.executeOnCompletion(
                new IOCallback() {
                    @Override
                    public void done() {
                        callback.done();
                    }

                    @Override
                    public void onError(int code, String message) {
                        if (Thread.holdsLock(SessionContext.this)) {
                            callbacks.execute(() -> callback.onError(code, message));
                        } else {
                            callback.onError(code, message);
                        }
                    }
                },
                level);
    }
}
