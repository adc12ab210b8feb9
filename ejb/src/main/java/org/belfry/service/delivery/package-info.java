/**
 * Delivery to webhooks, shell hooks and audit logs, with retries, dead letters and history.
 *
 * <p>Notifications are first stored as pending deliveries, so no receiver can hold the relay up. The {@code
 * DeliveryScheduler} starts a {@code DeliverySession} for each subscription that has something due. A session holds the
 * subscription's lease, so that one node sends at a time; its {@code SenderPool} makes the attempts, and it records
 * their results in batches. Only the first pending delivery of an event or ordering key is ever due, which keeps the
 * order through retries.
 */
package org.belfry.service.delivery;
