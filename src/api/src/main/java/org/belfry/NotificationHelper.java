package org.belfry;

import jakarta.jms.Message;
import org.jspecify.annotations.Nullable;

/**
 * Turns JMS messages into notifications, and finds a group's destinations. Get one with {@code @Inject}, or from the
 * {@link NotificationHelperFactory}. Safe to share between threads.
 */
public interface NotificationHelper {
    /** A type that a later release added. Ignore such a notification. */
    int UNKNOWN_NOTIFICATION_TYPE = 0;

    /** An event entered the group: it is new, or was changed to match. */
    int CREATE_EVENT_NOTIFICATION_TYPE = 1;

    /** An event left the group: it was deleted, or was changed to match no longer. */
    int REMOVE_EVENT_NOTIFICATION_TYPE = 2;

    /** An event changed, and stayed in the group. */
    int UPDATE_EVENT_NOTIFICATION_TYPE = 3;

    /**
     * From now on, drops each CREATE and UPDATE whose event does not match. Every REMOVE still passes.
     *
     * <p>This only filters: an event that is changed to match no longer yields no REMOVE. To mirror a query, put the
     * selector on the group or the subscription.
     *
     * @param selector an XPath 1.0 test on an event; null or blank for none
     * @throws BelfryException {@code INVALID}, saying where the selector is wrong; the one before stays in force
     */
    void setEventSelector(@Nullable String selector);

    /** The selector in force, or null. */
    @Nullable
    String getEventSelector();

    /**
     * The notifications in a message that pass the selector, in order: none, one, or many from a batched port.
     *
     * @throws BelfryException {@code INVALID} if the message holds no notifications; {@code UNAVAILABLE} if its body
     *     cannot be read now. Let it out of {@code onMessage}, and the message is delivered again.
     */
    EventNotification[] getEventNotifications(Message message);

    /**
     * The topic that carries a group's notifications to whoever is subscribed.
     *
     * @throws BelfryException {@code NOT_FOUND} if there is no such group; {@code UNAVAILABLE} if Belfry or its
     *     database is not running, so try again later
     */
    MessagePort getJmsTopic(String group);

    /**
     * The queues of a group's listener ports.
     *
     * @throws BelfryException {@code NOT_FOUND} if there is no such group; {@code UNAVAILABLE} if Belfry or its
     *     database is not running, so try again later
     */
    MessagePort[] getJmsQueues(String group);
}
