/** Keeps the bodies and replies of concurrent requests within the heap. */
package org.belfry.web.memory;
