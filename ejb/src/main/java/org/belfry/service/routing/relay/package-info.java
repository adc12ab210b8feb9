/**
 * Carries committed changes to the broker and the delivery store. Any node may do it for any owner, and row locks decide which does. A batch is
 * sent before its cursor commits, so a failure between the two repeats notifications and never loses one.
 */
package org.belfry.service.routing.relay;
