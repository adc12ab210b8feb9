/** The event catalog: definitions of what events must look like, and their check at the door. */
package org.belfry.service.events.catalog;
