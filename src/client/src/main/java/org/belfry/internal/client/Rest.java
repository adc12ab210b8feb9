package org.belfry.internal.client;

import jakarta.ws.rs.ProcessingException;
import jakarta.ws.rs.client.Client;
import jakarta.ws.rs.client.ClientBuilder;
import jakarta.ws.rs.client.Entity;
import jakarta.ws.rs.client.Invocation;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.io.EOFException;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.belfry.internal.link.ServerLogin;
import org.jspecify.annotations.Nullable;

/** One server's REST API, as one token sees it. Bodies travel as bytes, so no JAX-RS provider can change them. */
public final class Rest {
    private final Client http;
    private final ServerLogin login;
    private final RetryPolicy retries;
    private final Consumer<String> warnings;

    /** The consumer hears the warnings about selectors in every reply, repeats included. */
    public Rest(Client http, URI url, String token, RetryPolicy retries, Consumer<String> warnings) {
        this.http = http;
        this.login = new ServerLogin(url, token);
        this.retries = retries;
        this.warnings = warnings;
    }

    /** Sets timeouts. Only Jersey would follow a redirect, and take the token along, unless told. */
    public static ClientBuilder prepare(ClientBuilder http) {
        return http.connectTimeout(10, TimeUnit.SECONDS)
                .readTimeout(2, TimeUnit.MINUTES)
                .property("jersey.config.client.followRedirects", false);
    }

    /** A call to the path of these segments under {@code /api/v1}. A segment may hold any text. */
    public Call at(String... segments) {
        return new Call(this, List.of(segments));
    }

    RetryPolicy retries() {
        return retries;
    }

    void warn(String warning) {
        warnings.accept(warning);
    }

    interface Reading<T> {
        T of(Response success) throws IOException;
    }

    /** Makes one attempt. */
    <T> T exchange(
            String method,
            String target,
            String accept,
            Map<String, String> headers,
            @Nullable Entity<byte[]> body,
            Reading<T> reading)
            throws RetryableFailure {
        Invocation.Builder request = http.target(URI.create(login.api() + target))
                .request(accept)
                .header(HttpHeaders.AUTHORIZATION, login.authorization());
        headers.forEach(request::header);
        try (Response reply = request.method(method, body)) {
            if (reply.getStatusInfo().getFamily() != Response.Status.Family.SUCCESSFUL) {
                throw ErrorReplies.of(login.server(), reply, text(reply));
            }
            return reading.of(reply);
        } catch (ProcessingException | IOException e) {
            throw RetryableFailure.unreachable(login.server(), e);
        }
    }

    static String text(Response reply) throws IOException {
        return new String(bytes(reply), StandardCharsets.UTF_8);
    }

    /** HttpURLConnection takes a connection that closes early for the end of the body. */
    static byte[] bytes(Response reply) throws IOException {
        byte[] bytes = reply.hasEntity() ? reply.readEntity(byte[].class) : new byte[0];
        if (bytes.length < reply.getLength() && reply.getHeaderString(HttpHeaders.CONTENT_ENCODING) == null) {
            throw new EOFException("the reply broke off");
        }
        return bytes;
    }
}
