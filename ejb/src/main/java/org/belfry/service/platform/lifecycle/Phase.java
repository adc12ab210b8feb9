package org.belfry.service.platform.lifecycle;

/** CDI events for the service's start and stop. Background work observes them. */
public interface Phase {
    /** The schema is current, and the first owner exists. */
    record Started() implements Phase {}

    /** The application is being undeployed. */
    record Stopping() implements Phase {}
}
