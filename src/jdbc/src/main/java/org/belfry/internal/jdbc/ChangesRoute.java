package org.belfry.internal.jdbc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.belfry.BelfryException;
import org.belfry.internal.event.Json;
import org.belfry.internal.link.ServerLogin;

/** Calls {@code POST /changes}. */
record ChangesRoute(HttpClient http, ServerLogin login) {
    private static final int TOO_LARGE = 413;

    /** Longer than Belfry waits for a lock. */
    private static final Duration TIMEOUT = Duration.ofSeconds(45);

    record Result(String outcome, String reason) {}

    /** The batch is more than the server, or a proxy before it, takes in one request. */
    static final class TooLarge extends IOException {
        private static final long serialVersionUID = 1L;

        TooLarge(String message) {
            super(message);
        }
    }

    /** One result for each row. After an exception, any of them may or may not have been applied. */
    List<Result> post(List<OutboxRow> rows) throws IOException, InterruptedException {
        HttpResponse<String> reply = send(HttpRequest.newBuilder(URI.create(login.api() + "/changes"))
                .header("Authorization", login.authorization())
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(body(rows))))
                .build());
        JsonNode document = parse(reply.body());
        if (reply.statusCode() != 200) {
            String message = login.server() + " answered " + reply.statusCode() + ": "
                    + document.path("detail").asText("no reason given");
            throw reply.statusCode() == TOO_LARGE ? new TooLarge(message) : new IOException(message);
        }
        if (document.path("items").size() != rows.size()) {
            throw new IOException(
                    "The reply has no result for each change; is " + login.server() + " a Belfry server?");
        }
        return document.path("items")
                .valueStream()
                .map(item -> new Result(
                        item.path("outcome").asText(), item.path("reason").asText()))
                .toList();
    }

    /** A request's own time limit would not cover the reply's body. */
    private HttpResponse<String> send(HttpRequest request) throws IOException, InterruptedException {
        Future<HttpResponse<String>> reply = http.sendAsync(request, HttpResponse.BodyHandlers.ofString());
        try {
            return reply.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException(
                    "No answer from " + login.server() + ": " + (e.getCause() == null ? e : e.getCause()), e);
        } finally {
            reply.cancel(true);
        }
    }

    private static ObjectNode body(List<OutboxRow> rows) {
        ObjectNode body = Json.object();
        ArrayNode items = body.putArray("items");
        rows.forEach(row -> items.addObject()
                .put("key", row.key())
                .put("operation", row.operation())
                .put("id", row.eventId())
                .put("body", row.body()));
        return body;
    }

    private static JsonNode parse(String reply) {
        try {
            return Json.parse(reply);
        } catch (BelfryException notJson) {
            return MissingNode.getInstance();
        }
    }
}
