package org.belfry;

import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import org.belfry.internal.helper.NotificationOrder;
import org.belfry.internal.helper.NotificationReader;
import org.jspecify.annotations.Nullable;

/** Says that an event entered a group, changed in it or left it. Immutable. */
public interface EventNotification extends Serializable {
    /**
     * Reads one notification, such as the body of a webhook or of a STOMP message.
     *
     * @throws BelfryException {@code INVALID} if the text is not exactly one notification
     * @since 1.1.0
     */
    static EventNotification fromJson(String json) {
        List<EventNotification> all = listFromJson(json);
        if (all.size() != 1) {
            throw new BelfryException(
                    BelfryException.Reason.INVALID,
                    "The text holds " + all.size() + " notifications. Read a batch with listFromJson");
        }
        return all.get(0);
    }

    /**
     * Reads one notification or a batch of them, in order.
     *
     * @throws BelfryException {@code INVALID} if the text is something else
     * @since 1.1.0
     */
    static List<EventNotification> listFromJson(String json) {
        return List.copyOf(NotificationReader.read(json));
    }

    /** Identifies the notification. One that is delivered again has the same id. */
    String getId();

    /** One of the constants of {@link NotificationHelper}. */
    int getNotificationType();

    /** The group's name. */
    String getGroup();

    /** The event's id. */
    String getGlobalInstanceId();

    /** The event's revision, from 1. One event's notifications arrive in the order of their revisions. */
    long getRevision();

    /**
     * Orders the notifications of one event in one subscription: the later has the greater string, by {@link
     * String#compareTo}. Unlike the revision, this also holds across selector changes, for an event id that is used
     * again, and after a restore. To apply each change once, keep the last order of each event, and skip a notification
     * whose order is not greater.
     *
     * @since 1.1.0
     */
    default String getOrder() {
        return NotificationOrder.derive(getId(), getRevision());
    }

    /** When the change was made. */
    Instant getTime();

    /** The event as the change left it; null for a REMOVE. */
    @Nullable
    CommonBaseEvent getEvent();

    /**
     * The event as it was before an UPDATE or a REMOVE. Null for a CREATE, and unless the subscription has {@code
     * "previous": true}.
     *
     * @since 1.1.0
     */
    default @Nullable CommonBaseEvent getPrevious() {
        return null;
    }
}
