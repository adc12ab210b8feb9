package org.belfry.service.routing.journal;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.belfry.service.access.TraceContext;
import org.jspecify.annotations.Nullable;

/**
 * One change in an owner's journal.
 *
 * @param audience empty when the event changed. Otherwise selectors did, and these are the keys of the views that the
 *     event thereby entered (there is only an {@code after}) or left (only a {@code before}).
 */
public record Entry(
        long position,
        long stamp,
        String eventId,
        long revision,
        Instant time,
        @Nullable String requestId,
        @Nullable TraceContext trace,
        List<String> audience,
        @Nullable CommonBaseEvent before,
        @Nullable CommonBaseEvent after) {

    public Checkpoint checkpoint() {
        return new Checkpoint(position, stamp);
    }

    /** The event's ordering key, which is the same before and after a change. */
    public @Nullable String orderingKey() {
        return Events.orderingKey(Objects.requireNonNull(after == null ? before : after));
    }

    /** The characters of event text that it holds. */
    public int size() {
        return (before == null ? 0 : before.toJson().length())
                + (after == null ? 0 : after.toJson().length());
    }
}
