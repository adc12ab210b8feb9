/** What the application server calls: the start and stop, the beans that applications call, and the link to the adapter. */
package org.belfry.service.container;
