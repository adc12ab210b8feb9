package org.belfry.internal.client;

import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;

/** Turns an HTTP error reply into an exception. */
final class ErrorReplies {
    private ErrorReplies() {}

    /** Returns a permanent failure, and throws a transient one. */
    static BelfryException of(String server, Response reply, String body) throws RetryableFailure {
        int status = reply.getStatus();
        String detail = detail(body);
        String message = detail == null ? describe(server, reply) : detail;
        // A 404 that Belfry did not write comes from a proxy, or from a server that is still deploying it.
        if (status >= 500 || status == 408 || status == 429 || (status == 404 && detail == null)) {
            throw new RetryableFailure(
                    message, retryAfter(reply.getHeaderString(HttpHeaders.RETRY_AFTER), Clock.systemUTC()), null);
        }
        return new BelfryException(reason(status), message);
    }

    /** The header gives either seconds or a date. */
    static Duration retryAfter(@Nullable String header, Clock clock) {
        String text = header == null ? "" : header.strip();
        if (text.matches("\\d{1,9}")) {
            return Duration.ofSeconds(Long.parseLong(text));
        }
        try {
            Duration left =
                    Duration.between(clock.instant(), DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from));
            return left.isNegative() ? Duration.ZERO : left;
        } catch (DateTimeParseException e) {
            return Duration.ZERO;
        }
    }

    private static Reason reason(int status) {
        return switch (status) {
            case 401, 403 -> Reason.FORBIDDEN;
            case 404 -> Reason.NOT_FOUND;
            case 409 -> Reason.CONFLICT;
            case 410 -> Reason.EXPIRED;
            case 412 -> Reason.STALE;
            case 413, 414, 431 -> Reason.TOO_LARGE;
            case 406, 415 -> Reason.UNSUPPORTED_FORMAT;
            default -> Reason.INVALID;
        };
    }

    private static @Nullable String detail(String body) {
        try {
            return Json.parse(body).path("detail").textValue();
        } catch (BelfryException notJson) {
            return null;
        }
    }

    private static String describe(String server, Response reply) {
        String location = reply.getHeaderString(HttpHeaders.LOCATION);
        return server + " answered " + reply.getStatus()
                + (location == null
                        ? ", and not as Belfry does"
                        : " and points to " + location + "; redirects are not followed");
    }
}
