/** Monitors: whether the broker is there, pings can be sent, and each listener port's consumer hears them. */
package org.belfry.service.operations.monitor;
