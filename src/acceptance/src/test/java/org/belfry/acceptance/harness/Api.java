package org.belfry.acceptance.harness;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A caller of the REST API. A path such as {@code events} is under /api/v1, and one with a leading slash is not. A body
 * is a String or bytes, sent as it is, or anything that Jackson writes. It is JSON unless a header says otherwise.
 */
public class Api {
    public static final HttpClient HTTP = HttpClient.newHttpClient();

    private final URI server;
    private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private HttpClient http = HTTP;

    Api(URI server, Map<String, String> headers) {
        this.server = server;
        this.headers.putAll(headers);
    }

    /** Puts the values, URL-encoded, in the places marked {@code {}}. */
    public static String path(String template, Object... values) {
        String path = template;
        for (Object value : values) {
            String encoded = URLEncoder.encode(String.valueOf(value), StandardCharsets.UTF_8);
            path = path.replaceFirst("\\{}", encoded.replace("+", "%20"));
        }
        return path;
    }

    /** The same caller with one more header. */
    public Api with(String header, String value) {
        Api api = at(server);
        api.headers.put(header, value);
        return api;
    }

    public Api withToken(String token) {
        return with("Authorization", "Bearer " + token);
    }

    /** The same caller, at another node. */
    public Api at(URI node) {
        Api api = new Api(node, headers);
        api.http = http;
        return api;
    }

    /** The same caller, for a server of release 1.0.0, which hangs when a request with a body offers HTTP/2. */
    public Api overHttp1() {
        Api api = at(server);
        api.http = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        return api;
    }

    public URI url() {
        return server;
    }

    public String token() {
        return headers.get("Authorization").substring("Bearer ".length());
    }

    public Reply get(String template, Object... values) {
        return send("GET", path(template, values), null);
    }

    public Reply delete(String template, Object... values) {
        return send("DELETE", path(template, values), null);
    }

    public Reply post(String path) {
        return send("POST", path, null);
    }

    public Reply post(String path, Object body) {
        return send("POST", path, body);
    }

    public Reply put(String path, Object body) {
        return send("PUT", path, body);
    }

    public Reply patch(String path, Object body) {
        return send("PATCH", path, body);
    }

    public Reply send(String method, String path, Object body) {
        HttpRequest.Builder request = request(path).method(method, publisher(body));
        if (body != null && !headers.containsKey("Content-Type")) {
            request.header(
                    "Content-Type", method.equals("PATCH") ? "application/merge-patch+json" : "application/json");
        }
        return new Reply(Unchecked.get(() -> http.send(request.build(), BodyHandlers.ofByteArray())));
    }

    /** A request with this caller's headers, for what the other methods cannot do, such as streams. */
    public HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        server.resolve(path.startsWith("/") ? path : "/api/v1/" + path))
                .timeout(Waiting.USUAL.multipliedBy(2));
        headers.forEach(request::header);
        return request;
    }

    /** Publishes what must be accepted, and returns the first id. */
    public String publish(Object event) {
        return post("events", event).expect(201).text("/ids/0");
    }

    /** Creates or changes a group. */
    public void group(String name, String selector) {
        put("groups/" + name, Map.of("selector", selector)).ok();
    }

    /** The items on all pages of a list or a feed. */
    public List<JsonNode> all(String template, Object... values) {
        String first = path(template, values) + (template.contains("?") ? "&" : "?") + "limit=1000";
        List<JsonNode> items = new ArrayList<>();
        Reply page = get(first);
        while (items.addAll(page.items()) && page.json().hasNonNull("next")) {
            page = get(first + "&after={}", page.text("/next"));
        }
        return items;
    }

    private static BodyPublisher publisher(Object body) {
        if (body == null) {
            return BodyPublishers.noBody();
        }
        return body instanceof byte[] bytes
                ? BodyPublishers.ofByteArray(bytes)
                : BodyPublishers.ofString(body instanceof String text ? text : Json.write(body));
    }
}
