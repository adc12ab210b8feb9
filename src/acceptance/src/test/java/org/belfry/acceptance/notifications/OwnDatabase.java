package org.belfry.acceptance.notifications;

import jakarta.annotation.Resource;
import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.ejb.Stateless;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import javax.sql.DataSource;

/** The database of {@link BeansTest}'s application, which has nothing to do with Belfry's. */
@Stateless
@DataSourceDefinition(
        name = "java:app/jdbc/orders",
        className = "org.h2.jdbcx.JdbcDataSource",
        url = "jdbc:h2:mem:orders;DB_CLOSE_DELAY=-1;INIT=create table if not exists orders (id varchar primary key)")
public class OwnDatabase {
    @Resource(lookup = "java:app/jdbc/orders")
    DataSource orders;

    public void insert(String id) throws SQLException {
        try (Connection connection = orders.getConnection();
                PreparedStatement insert = connection.prepareStatement("insert into orders values (?)")) {
            insert.setString(1, id);
            insert.executeUpdate();
        }
    }

    public boolean has(String id) throws SQLException {
        try (Connection connection = orders.getConnection();
                PreparedStatement select = connection.prepareStatement("select 1 from orders where id = ?")) {
            select.setString(1, id);
            return select.executeQuery().next();
        }
    }
}
