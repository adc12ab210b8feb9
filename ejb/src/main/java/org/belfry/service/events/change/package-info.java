/** Changes that take effect once, however often they are sent. */
package org.belfry.service.events.change;
