/**
 * The data source behind {@code jdbc/belfry}. It needs only the PostgreSQL driver, so a full server can use it too.
 */
@NullMarked
package org.belfry.host.database;

import org.jspecify.annotations.NullMarked;
