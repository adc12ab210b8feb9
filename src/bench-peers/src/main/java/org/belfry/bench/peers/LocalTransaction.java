package org.belfry.bench.peers;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.belfry.bench.probe.OrderTable;
import org.belfry.bench.probe.OrderThreads;
import org.belfry.bench.probe.Times;

/** A JDBC transaction that inserts an order and then its outbox row. */
record LocalTransaction(DataSource database, OutboxInsert outbox) implements OrderThreads.Transaction {
    @FunctionalInterface
    interface OutboxInsert {
        void run(Connection connection, String event) throws SQLException;
    }

    @Override
    public long run(int number, String event) throws SQLException {
        try (Connection connection = database.getConnection()) {
            connection.setAutoCommit(false);
            OrderTable.insert(connection, number);
            outbox.run(connection, event);
            long committing = Times.now();
            connection.commit();
            return committing;
        }
    }

    static void execute(DataSource database, String sql) throws SQLException {
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
