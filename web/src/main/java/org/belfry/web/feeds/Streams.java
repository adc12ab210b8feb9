package org.belfry.web.feeds;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.belfry.BelfryException;
import org.belfry.service.access.Authenticator;
import org.belfry.service.delivery.DeliveryMetrics;
import org.belfry.service.routing.feed.FeedReader;
import org.belfry.service.routing.journal.Notification;
import org.belfry.web.http.Problem;
import org.belfry.web.memory.MemoryBudget;
import org.jspecify.annotations.Nullable;

/** Copies a feed to a connection until the reader leaves or stalls, or their token ends. */
@ApplicationScoped
public class Streams {
    static final Problem TOKEN_ENDED = Problem.of(401, "The token has expired or was revoked");

    private static final Logger LOG = Logger.getLogger(Streams.class.getName());
    private static final Duration HEARTBEAT = Duration.ofSeconds(10);
    private static final int BATCH = 500;

    @Inject
    Readers readers;

    @Inject
    MemoryBudget budget;

    @Inject
    DeliveryMetrics metrics;

    @Inject
    Authenticator authenticator;

    /** An authorized reader and their feed. */
    record Subscriber(String owner, String token, FeedReader feed) {}

    /** A connection. Sending blocks, and fails once the reader has taken nothing for the server's write timeout. */
    interface Connection {
        void send(Notification notification) throws IOException;

        void heartbeat(String cursor) throws IOException;

        void close(@Nullable Problem reason) throws IOException;
    }

    Thread start(Subscriber subscriber, Connection connection) {
        return readers.start(subscriber.owner(), () -> {
            try {
                connection.close(copy(subscriber, connection));
            } catch (IOException e) {
                LOG.log(Level.FINE, "A stream's reader has gone", e);
            }
        });
    }

    /** Returns why the stream ended, if the reader should be told. */
    private @Nullable Problem copy(Subscriber subscriber, Connection connection) {
        try {
            for (Duration wait = Duration.ZERO; ; wait = HEARTBEAT) {
                try (MemoryBudget.Reservation memory = budget.empty(subscriber.owner())) {
                    // The first heartbeat tells the reader where the stream starts.
                    List<Notification> batch =
                            wait.isZero() ? List.of() : subscriber.feed().next(BATCH, wait, memory::tryReply);
                    if (authenticator.authenticate(subscriber.token()).isEmpty()) {
                        return TOKEN_ENDED;
                    }
                    if (batch.isEmpty()) {
                        connection.heartbeat(subscriber.feed().cursor());
                    }
                    for (Notification notification : batch) {
                        connection.send(notification);
                        metrics.sent(subscriber.owner(), "stream", notification);
                    }
                }
            }
        } catch (BelfryException e) {
            return Problem.of(e);
        } catch (RuntimeException e) {
            LOG.log(Level.WARNING, "A stream failed; its reader may resume", e);
            return Problem.of(500, "The stream failed; the server's log has the cause");
        } catch (IOException | InterruptedException e) {
            LOG.log(Level.FINE, "A stream has ended", e);
            return null;
        }
    }
}
