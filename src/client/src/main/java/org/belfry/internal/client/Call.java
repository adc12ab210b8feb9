package org.belfry.internal.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.client.Entity;
import jakarta.ws.rs.core.MediaType;
import java.io.BufferedReader;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.EventQuery;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;

/** One request, put together and then sent. It is retried only if it is idempotent. */
public final class Call {
    private final Rest rest;
    private final List<String> segments;
    private final Map<String, String> parameters = new LinkedHashMap<>();
    private final Map<String, String> headers = new LinkedHashMap<>();
    private @Nullable Entity<byte[]> body;
    private boolean repeatable;

    Call(Rest rest, List<String> segments) {
        this.segments = new ArrayList<>(segments);
        // A path cannot carry every id, so the API takes one in the query too.
        if (segments.size() > 1
                && segments.get(0).matches("events|definitions")
                && segments.get(1).matches("(?s)\\.\\.?|.*\\\\.*")) {
            parameters.put("id", this.segments.set(1, "-"));
        }
        for (String segment : this.segments) {
            if (segment.matches("\\.{0,2}")) {
                throw new BelfryException(Reason.INVALID, "'" + segment + "' is not a name");
            }
        }
        this.rest = rest;
    }

    /** Sets a query parameter, unless the value is null. */
    public Call with(String name, @Nullable Object value) {
        if (value != null) {
            parameters.put(name, value.toString());
        }
        return this;
    }

    /** Sets the parameters that say which events a query selects. */
    public Call selecting(EventQuery query) {
        return with("group", query.getGroup())
                .with("selector", query.getSelector())
                .with("associatedWith", query.getAssociatedWith())
                .with("createdBefore", query.getCreatedBefore());
    }

    public Call body(JsonNode json) {
        return body(Json.write(json), MediaType.APPLICATION_JSON);
    }

    public Call body(String text, String mediaType) {
        return body(text.getBytes(StandardCharsets.UTF_8), mediaType);
    }

    public Call body(byte[] bytes, String mediaType) {
        body = Entity.entity(bytes, mediaType);
        return this;
    }

    /** Declares that a POST is idempotent. */
    public Call repeatable() {
        repeatable = true;
        return this;
    }

    /** Makes a write of events repeatable, by a key that all its attempts share. */
    public Call once() {
        return header("Idempotency-Key", UUID.randomUUID().toString()).repeatable();
    }

    public Call header(String name, String value) {
        headers.put(name, value);
        return this;
    }

    public JsonNode get() {
        return repeatable().send(HttpMethod.GET);
    }

    public JsonNode put() {
        return repeatable().send(HttpMethod.PUT);
    }

    public JsonNode post() {
        return send(HttpMethod.POST);
    }

    public JsonNode patch() {
        return send(HttpMethod.PATCH);
    }

    public JsonNode delete() {
        return send(HttpMethod.DELETE);
    }

    /** Gets a reply that need not be JSON. */
    public String text(String mediaType) {
        return new String(bytes(mediaType), StandardCharsets.UTF_8);
    }

    /** Gets a reply that need not be text. */
    public byte[] bytes(String mediaType) {
        return rest.retries().run(() -> rest.exchange(HttpMethod.GET, target(), mediaType, headers, null, Rest::bytes));
    }

    /** Gets a reply of any length, a line at a time. It is not retried, since lines would come twice. */
    public void lines(String mediaType, Consumer<String> lines) {
        RetryPolicy.NONE.run(() -> rest.exchange(HttpMethod.GET, target(), mediaType, headers, null, reply -> {
            try (BufferedReader reader = new BufferedReader(
                    new InputStreamReader(reply.readEntity(InputStream.class), StandardCharsets.UTF_8))) {
                for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                    lines.accept(line);
                }
                return true;
            }
        }));
    }

    /** The items of a list, whose pages are fetched as the stream is read. */
    public Stream<JsonNode> items() {
        return StreamSupport.stream(
                Spliterators.spliteratorUnknownSize(new PageIterator(this), Spliterator.ORDERED), false);
    }

    JsonNode attempt(String method) throws RetryableFailure {
        String reply = rest.exchange(method, target(), MediaType.APPLICATION_JSON, headers, body, Rest::text);
        try {
            JsonNode document = reply.isEmpty() && (method.equals(HttpMethod.DELETE) || method.equals(HttpMethod.PUT))
                    ? MissingNode.getInstance()
                    : Json.parse(reply);
            reportWarnings(document);
            return document;
        } catch (BelfryException e) {
            throw new RetryableFailure("The reply is not JSON; is the URL that of a Belfry server?");
        }
    }

    /** Those of a publish are about events, and go to the caller in the receipt. */
    private void reportWarnings(JsonNode reply) {
        if (!reply.has("ids")) {
            reply.path("warnings").forEach(warning -> rest.warn(warning.asText()));
        }
        for (JsonNode item : reply.path("items")) {
            String name = item.path(item.has("name") ? "name" : "id").asText();
            item.path("warnings").forEach(warning -> rest.warn("In '" + name + "': " + warning.asText()));
        }
    }

    private JsonNode send(String method) {
        return (repeatable ? rest.retries() : RetryPolicy.NONE).run(() -> attempt(method));
    }

    private String target() {
        StringJoiner path = new StringJoiner("/", "/", "");
        segments.forEach(segment -> path.add(encode(segment)));
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        parameters.forEach((name, value) -> query.add(name + "=" + encode(value)));
        return path.toString() + query;
    }

    /** By hand, since a UriBuilder takes braces for a template and leaves what looks like an escape alone. */
    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
