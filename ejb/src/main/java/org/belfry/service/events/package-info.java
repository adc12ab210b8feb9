/** Events as users publish, query, change and remove them. */
package org.belfry.service.events;
