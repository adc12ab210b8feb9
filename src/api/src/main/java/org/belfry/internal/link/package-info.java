/** What the service and the resource adapter, which are deployed apart, know of each other. */
package org.belfry.internal.link;
