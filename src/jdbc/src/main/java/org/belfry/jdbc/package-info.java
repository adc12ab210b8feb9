/**
 * Belfry's promise for an application with a database of its own, in plain JDBC. The tables are in the resources {@code
 * org/belfry/jdbc/schema-postgresql.sql}, {@code schema-h2.sql} and {@code schema-mariadb.sql}.
 */
package org.belfry.jdbc;
