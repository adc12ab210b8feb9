/** What changing an event means, wherever it is stored. The service and {@code InMemoryBelfry} share these rules. */
package org.belfry.internal.change;
