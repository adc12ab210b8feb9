package org.belfry.web.feeds;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.websocket.CloseReason;
import jakarta.websocket.CloseReason.CloseCodes;
import jakarta.websocket.OnClose;
import jakarta.websocket.OnError;
import jakarta.websocket.OnOpen;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerEndpoint;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.belfry.service.routing.journal.Notification;
import org.belfry.web.http.Problem;
import org.jspecify.annotations.Nullable;

/** The WebSocket, with a notification in each text message. A refusal closes it with 4000 plus the HTTP status. */
@Dependent
@ServerEndpoint(value = "/api/v1/groups/{name}/stream", subprotocols = "bearer")
public class StreamSocket {
    private static final Logger LOG = Logger.getLogger(StreamSocket.class.getName());
    private static final int STALL_SECONDS = 30;

    @Inject
    Streams streams;

    private volatile @Nullable Thread sender;

    @OnOpen
    public void open(Session session) throws IOException {
        if (session.getUserPrincipal() instanceof StreamFilter.SubscriberPrincipal principal) {
            sender = streams.start(principal.subscriber(), new Socket(session));
        } else {
            new Socket(session).close(Problem.of(401, "This needs a token"));
        }
    }

    @OnClose
    public void closed() {
        Thread thread = sender;
        if (thread != null && !thread.equals(Thread.currentThread())) {
            thread.interrupt();
        }
    }

    @OnError
    public void failed(Session session, Throwable failure) throws IOException {
        LOG.log(Level.FINE, "A WebSocket failed", failure);
        session.close(new CloseReason(CloseCodes.TRY_AGAIN_LATER, ""));
    }

    private record Socket(Session session) implements Streams.Connection {
        @Override
        public void send(Notification notification) throws IOException {
            try {
                session.getAsyncRemote().sendText(notification.toJson()).get(STALL_SECONDS, TimeUnit.SECONDS);
            } catch (ExecutionException | TimeoutException | InterruptedException | IllegalStateException e) {
                throw new IOException("The reader has stalled or gone", e);
            }
        }

        @Override
        public void heartbeat(String cursor) throws IOException {
            try {
                session.getAsyncRemote().sendPing(ByteBuffer.allocate(0));
            } catch (IllegalStateException e) {
                throw new IOException("The reader has gone", e);
            }
        }

        @Override
        public void close(@Nullable Problem reason) throws IOException {
            session.close(
                    reason == null
                            ? new CloseReason(CloseCodes.GOING_AWAY, "")
                            : new CloseReason(() -> 4000 + reason.status(), reason.title()));
        }
    }
}
