package org.belfry.internal.client;

import java.net.UnknownHostException;
import java.time.Duration;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.jspecify.annotations.Nullable;

/** A transient failure. The request may have been carried out all the same. */
final class RetryableFailure extends Exception {
    private static final long serialVersionUID = 1L;

    private final Duration retryAfter;

    RetryableFailure(String message) {
        this(message, Duration.ZERO, null);
    }

    RetryableFailure(String message, Duration retryAfter, @Nullable Throwable cause) {
        super(message, cause);
        this.retryAfter = retryAfter;
    }

    static RetryableFailure unreachable(String server, Exception failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String why = root instanceof UnknownHostException
                ? "unknown host"
                : root.getMessage() == null ? root.getClass().getSimpleName() : root.getMessage();
        return new RetryableFailure("No answer from " + server + ": " + why, Duration.ZERO, failure);
    }

    /** The least pause that the server asked for. */
    Duration retryAfter() {
        return retryAfter;
    }

    BelfryException unavailable() {
        return new BelfryException(Reason.UNAVAILABLE, String.valueOf(getMessage()), getCause());
    }
}
