/** The routes of the checks before an event is stored: event definitions and the sink filter. */
package org.belfry.web.catalog;
