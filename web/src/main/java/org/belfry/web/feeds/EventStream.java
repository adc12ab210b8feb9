package org.belfry.web.feeds;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.belfry.BelfryException;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.routing.journal.Notification;
import org.belfry.web.http.Problem;
import org.jspecify.annotations.Nullable;

/** Server-Sent Events. A heartbeat carries an id and no data, so even the reader of a quiet group resumes from nearby. */
final class EventStream implements Streams.Connection {
    private final AsyncContext connection;
    private final ServletOutputStream out;

    private EventStream(AsyncContext connection, ServletOutputStream out) {
        this.connection = connection;
        this.out = out;
    }

    static void open(HttpServletRequest request, HttpServletResponse response, Consumer<Streams.Connection> starter)
            throws IOException {
        writeHeaders(response);
        AsyncContext connection = request.startAsync();
        connection.setTimeout(0);
        EventStream stream = new EventStream(connection, response.getOutputStream());
        try {
            starter.accept(stream);
        } catch (BelfryException e) {
            stream.close(Problem.of(e));
        }
    }

    static void writeHeaders(HttpServletResponse response) {
        response.setContentType("text/event-stream");
        response.setHeader("X-Accel-Buffering", "no");
    }

    @Override
    public void send(Notification notification) throws IOException {
        write("id: " + notification.id() + "\ndata: " + notification.toJson());
    }

    @Override
    public void heartbeat(String cursor) throws IOException {
        write(": alive\nid: " + cursor);
    }

    @Override
    public void close(@Nullable Problem reason) throws IOException {
        try {
            if (reason != null) {
                write("event: problem\ndata: " + Documents.write(reason));
            }
        } finally {
            connection.complete();
        }
    }

    private void write(String fields) throws IOException {
        out.write((fields + "\n\n").getBytes(StandardCharsets.UTF_8));
        out.flush();
    }
}
