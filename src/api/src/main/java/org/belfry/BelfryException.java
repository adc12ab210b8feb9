package org.belfry;

import jakarta.ejb.ApplicationException;
import org.jspecify.annotations.Nullable;

/**
 * Belfry refused a call, and the message says why. Thrown by {@code EventSink} or {@code EventAccess}, it marks the
 * transaction that the call ran in for rollback, so that no part of a refused call is ever stored.
 *
 * <p>Only a call that failed with {@link Reason#UNAVAILABLE} can succeed if it is repeated unchanged.
 */
@ApplicationException(rollback = true)
public final class BelfryException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The kinds of refusal. Later releases may add more. */
    public enum Reason {
        /** An event, selector or other input is wrong. */
        INVALID,
        /** The input is past a limit. */
        TOO_LARGE,
        /** The input's format is not one that Belfry reads. */
        UNSUPPORTED_FORMAT,
        /** What the call names does not exist. */
        NOT_FOUND,
        /** The call contradicts what is stored, such as another event under the same id. */
        CONFLICT,
        /** The event is no longer at the revision that the caller expected. */
        STALE,
        /** The caller lacks a role. */
        FORBIDDEN,
        /** A cursor points before the oldest notification kept. */
        EXPIRED,
        /** Belfry cannot take the call now; the same call may succeed later. */
        UNAVAILABLE
    }

    private final Reason reason;

    /** A refusal whose message names the cause. */
    public BelfryException(Reason reason, String message) {
        this(reason, message, null);
    }

    /** A refusal that another exception led to. */
    public BelfryException(Reason reason, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.reason = reason;
    }

    /** The kind of refusal. */
    public Reason getReason() {
        return reason;
    }
}
