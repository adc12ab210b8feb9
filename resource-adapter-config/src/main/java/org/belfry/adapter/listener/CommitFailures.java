package org.belfry.adapter.listener;

import jakarta.resource.ResourceException;
import jakarta.resource.spi.endpoint.MessageEndpoint;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Finds out why a commit failed. Payara's {@code afterDelivery} does not throw the cause; it only logs it. */
final class CommitFailures extends Handler {
    private static final Logger ROOT = Logger.getLogger("");

    private static final ThreadLocal<@Nullable AtomicReference<@Nullable Throwable>> LOGGED = new ThreadLocal<>();

    void install() {
        ROOT.addHandler(this);
    }

    /** Ends a delivery, and returns the last exception that the container logged meanwhile on this thread. */
    @Nullable
    Throwable afterDelivery(MessageEndpoint endpoint) throws ResourceException {
        AtomicReference<@Nullable Throwable> last = new AtomicReference<>();
        LOGGED.set(last);
        try {
            endpoint.afterDelivery();
            return last.get();
        } finally {
            LOGGED.remove();
        }
    }

    @Override
    public void publish(LogRecord entry) {
        AtomicReference<@Nullable Throwable> last = entry.getThrown() == null ? null : LOGGED.get();
        if (last != null) {
            last.set(entry.getThrown());
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {
        ROOT.removeHandler(this);
    }
}
