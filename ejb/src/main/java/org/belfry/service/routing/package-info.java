/** From a committed change to its notifications: the journal, groups, subscriptions, the relay and feeds. */
package org.belfry.service.routing;
