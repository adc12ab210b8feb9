package org.belfry.jdbc;

import java.sql.SQLException;
import javax.sql.DataSource;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.mariadb.jdbc.MariaDbDataSource;

@EnabledIfSystemProperty(
        named = "mariadb.url",
        matches = ".+",
        disabledReason = "-Dmariadb.url=jdbc:mariadb://... names an empty database")
class MariadbTest extends DatabaseContract {
    @Override
    String dialect() {
        return "mariadb";
    }

    @Override
    DataSource dataSource() {
        try {
            return new MariaDbDataSource(System.getProperty("mariadb.url"));
        } catch (SQLException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
