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
import org.belfry.service.routing.feed.FeedReader;
import org.belfry.service.routing.journal.Notification;
import org.belfry.web.http.Problem;
import org.jspecify.annotations.Nullable;

/** Pours a feed into a connection until the reader leaves or stalls, or their token ends. */
@ApplicationScoped
public class Streams {
    static final Problem TOKEN_ENDED = Problem.of(401, "The token has expired or was revoked");

    private static final Logger LOG = Logger.getLogger(Streams.class.getName());
    private static final Duration HEARTBEAT = Duration.ofSeconds(10);
    private static final int BATCH = 500;

    @Inject
    Readers readers;

    @Inject
    Authenticator authenticator;

    /** A reader who has been let in. */
    record Ticket(String owner, String token, FeedReader feed) {}

    /** A connection. Sending blocks, and fails once the reader has taken nothing for the server's write timeout. */
    interface Outlet {
        void send(Notification notification) throws IOException;

        void heartbeat(String cursor) throws IOException;

        void close(@Nullable Problem reason) throws IOException;
    }

    Thread start(Ticket ticket, Outlet outlet) {
        return readers.start(ticket.owner(), () -> {
            try {
                outlet.close(pour(ticket, outlet));
            } catch (IOException e) {
                LOG.log(Level.FINE, "A stream's reader has gone", e);
            }
        });
    }

    /** Returns why the stream ended, if the reader should be told. */
    private @Nullable Problem pour(Ticket ticket, Outlet outlet) {
        try {
            for (List<Notification> batch = List.of(); ; batch = ticket.feed().next(BATCH, HEARTBEAT)) {
                if (authenticator.authenticate(ticket.token()).isEmpty()) {
                    return TOKEN_ENDED;
                }
                if (batch.isEmpty()) {
                    outlet.heartbeat(ticket.feed().cursor());
                }
                for (Notification notification : batch) {
                    outlet.send(notification);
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
