/** What changing an event means, wherever it is stored. The service and the Belfry in memory share these rules. */
package org.belfry.internal.change;
