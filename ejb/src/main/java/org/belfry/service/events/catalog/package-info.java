/** The event catalog: definitions of what events must look like, and their check before events are stored. */
package org.belfry.service.events.catalog;
