/** Subscriptions: durable, named deliveries of a group's notifications to one target. */
package org.belfry.service.routing.subscription;
