package org.belfry.service.delivery;

/**
 * A delivery that is due.
 *
 * @param failures how many attempts have failed since it became pending
 * @param body the notification as the relay wrote it
 */
record DueDelivery(long id, OrderKeys keys, int failures, String body) {
    String eventId() {
        return keys.eventId();
    }
}
