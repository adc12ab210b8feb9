package org.belfry.test;

import java.util.Objects;
import org.belfry.CommonBaseEvent;
import org.jspecify.annotations.Nullable;

/** One change of one event. The event is null before it is published and after it is removed. */
record Change(
        String id,
        @Nullable CommonBaseEvent before,
        @Nullable CommonBaseEvent after,
        boolean notifying) {
    /** The event as the change left it, or as it was before its removal. */
    CommonBaseEvent latest() {
        return after == null ? Objects.requireNonNull(before) : after;
    }

    /** A removal counts as a revision. */
    long revision() {
        return latest().getRevision() + (after == null ? 1 : 0);
    }
}
