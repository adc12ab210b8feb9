/** Transactions and plain SQL on the {@code jdbc/belfry} data source. */
package org.belfry.service.platform.database;
