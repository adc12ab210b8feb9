/** The sink filter: a selector by which an administrator drops unwanted events before they are stored. */
package org.belfry.service.events.filter;
