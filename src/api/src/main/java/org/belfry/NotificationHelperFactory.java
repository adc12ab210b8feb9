package org.belfry;

import org.belfry.internal.helper.Helper;

/**
 * Makes {@link NotificationHelper}s. Inject it with {@code @Resource(lookup = NotificationHelperFactory.JNDI_NAME)}. It
 * is also bound at {@code com/ibm/events/NotificationHelperFactory}.
 */
public interface NotificationHelperFactory {
    /** The factory's name on every server. */
    String JNDI_NAME = "belfry/NotificationHelperFactory";

    /**
     * A new helper, without a selector, in any JVM and with no JNDI. Only its {@code getJmsTopic} and {@code
     * getJmsQueues} need Belfry in the same server.
     *
     * @since 1.1.0
     */
    static NotificationHelper create() {
        return new Helper();
    }

    /** A new helper, without a selector. */
    NotificationHelper getNotificationHelper();
}
