package org.belfry.service.access;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The W3C headers {@code traceparent} and {@code tracestate}. A state means nothing without its parent. */
public record TraceContext(String parent, @Nullable String state) {
    private static final Pattern PARENT = Pattern.compile("[0-9a-f]{2}-[0-9a-f]{32}-[0-9a-f]{16}-[0-9a-f]{2}");

    /** The standard asks that at least so many characters of a state are passed on. */
    private static final int LONGEST_STATE = 512;

    /** Leaves out what is not fit to be sent on as a header. A long state loses its last, and so oldest, entries. */
    public static @Nullable TraceContext of(@Nullable String parent, @Nullable String state) {
        if (parent == null || !PARENT.matcher(parent).matches()) {
            return null;
        }
        String entries = state == null ? "" : state.replace('\t', ' ').strip();
        if (entries.length() > LONGEST_STATE) {
            entries = entries.substring(0, Math.max(0, entries.lastIndexOf(',', LONGEST_STATE)));
        }
        return new TraceContext(parent, entries.matches("[ -~]+") ? entries : null);
    }

    /** Reads what {@link #toColumn} wrote. */
    public static @Nullable TraceContext fromColumn(@Nullable String column) {
        if (column == null) {
            return null;
        }
        String[] parts = column.split(" ", 2);
        return new TraceContext(parts[0], parts.length > 1 ? parts[1] : null);
    }

    /** For the column {@code traceparent} of the outbox and the journal: the parent, and after a space any state. */
    public static @Nullable String toColumn(@Nullable TraceContext trace) {
        if (trace == null) {
            return null;
        }
        return trace.state == null ? trace.parent : trace.parent + ' ' + trace.state;
    }
}
