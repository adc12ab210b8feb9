package org.belfry.jdbc;

import javax.sql.DataSource;
import org.h2.jdbcx.JdbcDataSource;

class H2Test extends DatabaseContract {
    @Override
    String dialect() {
        return "h2";
    }

    @Override
    DataSource dataSource() {
        JdbcDataSource source = new JdbcDataSource();
        source.setURL("jdbc:h2:mem:application;DB_CLOSE_DELAY=-1");
        return source;
    }
}
