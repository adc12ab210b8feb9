package org.belfry.adapter.listener;

import jakarta.resource.spi.UnavailableException;
import jakarta.resource.spi.endpoint.MessageEndpoint;
import jakarta.resource.spi.endpoint.MessageEndpointFactory;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** An MDB's endpoints. The container may have fewer to give than there are threads, which then take turns. */
final class EndpointPool {
    private static final Logger LOG = Logger.getLogger(EndpointPool.class.getName());
    private static final long RETRY_MILLIS = 500;

    private final MessageEndpointFactory factory;
    private final BlockingQueue<MessageEndpoint> idle;
    private final Semaphore uncreated;
    private final AtomicBoolean warned = new AtomicBoolean();

    EndpointPool(MessageEndpointFactory factory, int size) {
        this.factory = factory;
        idle = new ArrayBlockingQueue<>(size, true);
        uncreated = new Semaphore(size);
    }

    /** Waits for an endpoint. Returns null once it is no longer wanted. */
    @Nullable
    MessageEndpoint take(BooleanSupplier wanted) {
        try {
            MessageEndpoint endpoint = idle.poll();
            while (endpoint == null && wanted.getAsBoolean()) {
                endpoint = create();
                if (endpoint == null) {
                    endpoint = idle.poll(RETRY_MILLIS, TimeUnit.MILLISECONDS);
                }
            }
            return endpoint;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return null;
        }
    }

    private @Nullable MessageEndpoint create() {
        if (!uncreated.tryAcquire()) {
            return null;
        }
        try {
            return factory.createEndpoint(null);
        } catch (UnavailableException | RuntimeException e) {
            uncreated.release();
            if (warned.compareAndSet(false, true)) {
                LOG.warning(() -> "The container gives no further instance of an MDB, so its messages wait for one."
                        + " Its pool may be smaller than maxSession: " + e);
            }
            return null;
        }
    }

    void giveBack(MessageEndpoint endpoint) {
        idle.add(endpoint);
    }

    void discard(MessageEndpoint endpoint) {
        uncreated.release();
        endpoint.release();
    }

    void close() {
        for (MessageEndpoint endpoint = idle.poll(); endpoint != null; endpoint = idle.poll()) {
            discard(endpoint);
        }
    }
}
