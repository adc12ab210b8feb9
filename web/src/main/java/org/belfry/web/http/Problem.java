package org.belfry.web.http;

import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.belfry.BelfryException;
import org.belfry.service.platform.text.Documents;

/** An RFC 9457 problem document. */
public record Problem(String type, String title, int status, String detail) {
    private static final String MEDIA_TYPE = "application/problem+json";

    public static Problem of(int status, String detail) {
        Response.Status known = Response.Status.fromStatusCode(status);
        return new Problem("about:blank", known == null ? "Error" : known.getReasonPhrase(), status, detail);
    }

    public static Problem of(BelfryException refusal) {
        int status = switch (refusal.getReason()) {
            case INVALID -> 400;
            case FORBIDDEN -> 403;
            case NOT_FOUND -> 404;
            case CONFLICT -> 409;
            case EXPIRED -> 410;
            case STALE -> 412;
            case TOO_LARGE -> 413;
            case UNSUPPORTED_FORMAT -> 415;
            case UNAVAILABLE -> 503;
        };
        return of(status, String.valueOf(refusal.getMessage()));
    }

    public Response.ResponseBuilder toResponse() {
        Response.ResponseBuilder response =
                Response.status(status).type(MEDIA_TYPE).entity(bytes());
        headers().forEach(response::header);
        return response;
    }

    /** For code outside JAX-RS. */
    public void send(HttpServletResponse response) throws IOException {
        response.setStatus(status);
        response.setContentType(MEDIA_TYPE);
        headers().forEach(response::setHeader);
        response.getOutputStream().write(bytes());
    }

    private Map<String, String> headers() {
        return switch (status) {
            case 401 -> Map.of(HttpHeaders.WWW_AUTHENTICATE, "Bearer realm=\"belfry\"");
            case 415 -> Map.of(HttpHeaders.ACCEPT_ENCODING, "gzip");
            case 503 -> Map.of(HttpHeaders.RETRY_AFTER, "2");
            default -> Map.of();
        };
    }

    private byte[] bytes() {
        return Documents.write(this).getBytes(StandardCharsets.UTF_8);
    }
}
