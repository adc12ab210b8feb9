/** Monitors: whether the broker is there, consumers hear pings, deliveries succeed, changes move and backlogs stay small. */
package org.belfry.service.operations.monitor;
