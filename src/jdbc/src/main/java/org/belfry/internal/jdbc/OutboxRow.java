package org.belfry.internal.jdbc;

import org.jspecify.annotations.Nullable;

/** A change in the application's outbox. */
record OutboxRow(
        long id,
        String key,
        String operation,
        @Nullable String eventId,
        @Nullable String body) {}
