package org.belfry.internal.helper;

import java.time.Instant;
import org.belfry.CommonBaseEvent;
import org.belfry.EventNotification;
import org.jspecify.annotations.Nullable;

/** A notification as it was read from a message. Applications may serialize it, so it keeps its name and fields. */
record Received(
        String id,
        String type,
        String group,
        String globalInstanceId,
        long revision,
        @Nullable String order,
        Instant time,
        @Nullable CommonBaseEvent event,
        @Nullable CommonBaseEvent previous)
        implements EventNotification {
    @Override
    public String getId() {
        return id;
    }

    @Override
    public int getNotificationType() {
        return switch (type) {
            case "CREATE" -> Helper.CREATE_EVENT_NOTIFICATION_TYPE;
            case "UPDATE" -> Helper.UPDATE_EVENT_NOTIFICATION_TYPE;
            case "REMOVE" -> Helper.REMOVE_EVENT_NOTIFICATION_TYPE;
            default -> Helper.UNKNOWN_NOTIFICATION_TYPE;
        };
    }

    @Override
    public String getGroup() {
        return group;
    }

    @Override
    public String getGlobalInstanceId() {
        return globalInstanceId;
    }

    @Override
    public long getRevision() {
        return revision;
    }

    @Override
    public String getOrder() {
        return order == null ? EventNotification.super.getOrder() : order;
    }

    @Override
    public Instant getTime() {
        return time;
    }

    @Override
    public @Nullable CommonBaseEvent getEvent() {
        return event;
    }

    @Override
    public @Nullable CommonBaseEvent getPrevious() {
        return previous;
    }

    /** Leaves the event's content out, so that it can go in a log. */
    @Override
    public String toString() {
        return type + " " + globalInstanceId + " revision " + revision + " in " + group;
    }
}
