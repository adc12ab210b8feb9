/** Publishes, reads, changes and removes events. Every change is recorded for the journal in the same transaction. */
package org.belfry.service.events.store;
