/** A group's notifications, read straight from the journal by long polls and streams. */
package org.belfry.service.routing.feed;
