package org.belfry.service.platform.database;

import java.sql.Connection;
import java.sql.SQLException;

/** A transaction on one connection, of which the container knows nothing. Closing rolls back what is not committed. */
final class LocalTransaction extends Sql implements AutoCloseable {
    private final Connection connection;

    LocalTransaction(Connection connection) throws SQLException {
        this.connection = connection;
        connection.setAutoCommit(false);
    }

    @Override
    protected int withConnection(Use<Connection> use) throws SQLException {
        return use.of(connection);
    }

    @Override
    public void close() throws SQLException {
        connection.rollback();
        connection.setAutoCommit(true);
    }
}
