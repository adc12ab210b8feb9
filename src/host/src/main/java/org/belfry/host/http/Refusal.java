package org.belfry.host.http;

import static java.nio.charset.StandardCharsets.US_ASCII;

import org.glassfish.grizzly.http.util.HttpStatus;

/** Why a request cannot be served. The detail is always Belfry's own ASCII text, so it needs no escaping. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    Refusal(int status, String detail) {
        super(detail, null, false, false);
        this.status = status;
    }

    /** The whole HTTP response, with an RFC 9457 problem document. */
    byte[] response() {
        String title = new String(HttpStatus.getHttpStatus(status).getReasonPhraseBytes(), US_ASCII);
        String problem = "{\"type\":\"about:blank\",\"title\":\"%s\",\"status\":%d,\"detail\":\"%s\"}"
                .formatted(title, status, getMessage());
        return String.join(
                        "\r\n",
                        "HTTP/1.1 " + status + " " + title,
                        "Content-Type: application/problem+json",
                        "Content-Length: " + problem.length(),
                        "Connection: close",
                        "",
                        problem)
                .getBytes(US_ASCII);
    }
}
