package org.belfry.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.belfry.internal.event.Json;

/** Stands in for Belfry's route. It refuses a body with the word "bad", and a request of over 20,000 characters. */
final class ChangesServer implements AutoCloseable {
    final List<JsonNode> applied = new CopyOnWriteArrayList<>();
    volatile BooleanSupplier losesReply = () -> false;
    volatile int status = 200;

    private final Set<String> keys = new HashSet<>();
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    ChangesServer() throws IOException {
        server.createContext("/api/v1/changes", this::answer);
        server.start();
    }

    URI url() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort());
    }

    /** Such as "put a". */
    List<String> changes() {
        return applied.stream()
                .map(one -> one.get("operation").asText() + " " + one.get("id").asText())
                .toList();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String request = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            int code = request.length() > 20_000 ? 413 : status;
            JsonNode reply =
                    code == 200 ? apply(Json.parse(request)) : Json.object().put("detail", "Not taken");
            if (!losesReply.getAsBoolean()) {
                exchange.sendResponseHeaders(code, 0);
                exchange.getResponseBody().write(Json.write(reply).getBytes(UTF_8));
            }
        }
    }

    private JsonNode apply(JsonNode request) {
        ArrayNode results = Json.object().arrayNode();
        Set<String> refused = new HashSet<>();
        for (JsonNode change : request.get("items")) {
            String id = change.get("id").asText();
            if (refused.contains(id)) {
                results.addObject().put("outcome", "held");
            } else if (change.get("body").asText().contains("bad")) {
                refused.add(id);
                results.addObject().put("outcome", "refused").put("reason", "It is\nbad");
            } else {
                if (keys.add(change.get("key").asText())) {
                    applied.add(change);
                }
                results.addObject().put("outcome", "applied");
            }
        }
        return Json.object().set("items", results);
    }
}
