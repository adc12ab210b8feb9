/** The event table's indexed columns: what is copied into them, and which conditions they can answer. */
package org.belfry.service.platform.eventtable;
