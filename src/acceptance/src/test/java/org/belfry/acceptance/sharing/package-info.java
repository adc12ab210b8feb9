/** What owners and applications share: the connection pool, the relay and the database. */
package org.belfry.acceptance.sharing;
