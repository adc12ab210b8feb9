package org.belfry.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.belfry.cli.home.DataDirectory;

/** Poses as the server of a data directory, for replies that a real one gives only with other settings. */
public final class StubServer implements AutoCloseable {
    public record Reply(int status, String json) {}

    private final HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);

    /** A request with a body gets the reply to its lines, and any other an empty list. */
    public StubServer(Path directory, Function<List<String>, Reply> replies) throws IOException {
        server.createContext("/", exchange -> {
            try (exchange) {
                String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
                Reply reply = body.isEmpty()
                        ? new Reply(200, "{\"items\": []}")
                        : replies.apply(body.lines().toList());
                exchange.sendResponseHeaders(reply.status(), 0);
                exchange.getResponseBody().write(reply.json().getBytes(UTF_8));
            }
        });
        server.start();
        DataDirectory data = new DataDirectory(directory);
        Files.writeString(
                data.urlFile(), "http://127.0.0.1:" + server.getAddress().getPort());
        Files.writeString(data.adminTokenFile(), "token");
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
