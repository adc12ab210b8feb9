/** The answer to "why did I not get it?": one event's path through groups, subscriptions and deliveries. */
package org.belfry.service.operations.trace;
