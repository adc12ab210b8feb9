package org.belfry.bench.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JDK's lightest client, since the load shares its cores with the server. Any refusal ends the benchmark. */
public record Http(String base, String token) {
    static {
        System.setProperty("http.maxConnections", "64");
    }

    public String get(String path) {
        return send("GET", path, null);
    }

    public String send(String method, String path, @Nullable String body) {
        return send(method, path, body, Map.of());
    }

    public String send(String method, String path, @Nullable String body, Map<String, String> headers) {
        try {
            HttpURLConnection request =
                    (HttpURLConnection) URI.create(base + path).toURL().openConnection();
            request.setRequestMethod(method);
            request.setRequestProperty("Authorization", "Bearer " + token);
            request.setRequestProperty("Accept", "*/*");
            if (body != null) {
                request.setRequestProperty("Content-Type", "application/x-ndjson");
            }
            headers.forEach(request::setRequestProperty);
            if (body != null) {
                request.setDoOutput(true);
                try (OutputStream out = request.getOutputStream()) {
                    out.write(body.getBytes(UTF_8));
                }
            }
            boolean refused = request.getResponseCode() >= 400;
            try (InputStream in = refused ? request.getErrorStream() : request.getInputStream()) {
                String reply = in == null ? "" : new String(in.readAllBytes(), UTF_8);
                if (refused) {
                    throw new IOException(method + " " + path + " gave " + request.getResponseCode() + ": " + reply);
                }
                return reply;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
