package org.belfry.bench.probe;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;

/** The application's own table in the outbox benchmark. */
public final class OrderTable {
    private OrderTable() {}

    public static void create(DataSource database) throws SQLException {
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(
                    "create table shop_order (id bigserial primary key, customer text not null, total bigint not null)");
        }
    }

    public static void insert(Connection connection, int number) throws SQLException {
        try (PreparedStatement insert =
                connection.prepareStatement("insert into shop_order (customer, total) values (?, ?)")) {
            insert.setString(1, "customer-" + number % 10_000);
            insert.setLong(2, number);
            insert.executeUpdate();
        }
    }
}
