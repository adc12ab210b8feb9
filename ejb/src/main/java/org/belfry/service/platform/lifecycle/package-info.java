/** What background work is built from: the clock, the service's start and stop, and worker threads. */
package org.belfry.service.platform.lifecycle;
