package org.belfry.format;

import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;

/** The error message for each of the {@link Limits}. */
enum Limit {
    EVENT_SIZE("the event is larger than the limit of %d bytes (belfry.limit.event-size)"),
    REQUEST_SIZE("the request is larger than the limit of %d bytes (belfry.limit.request-size)"),
    REQUEST_EVENTS("the request has more than the limit of %d events (belfry.limit.request-events)"),
    NESTING("the event is nested deeper than the limit of %d levels (belfry.limit.nesting)");

    private final String message;

    Limit(String message) {
        this.message = message;
    }

    BelfryException exceeded(String where, long limit) {
        return new BelfryException(Reason.TOO_LARGE, where + message.replace("%d", Long.toString(limit)));
    }

    /** The size of a text in UTF-8, without encoding it. */
    static long bytes(String text) {
        long bytes = text.length();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= 0x80) {
                bytes += c < 0x800 || Character.isSurrogate(c) ? 1 : 2;
            }
        }
        return bytes;
    }
}
