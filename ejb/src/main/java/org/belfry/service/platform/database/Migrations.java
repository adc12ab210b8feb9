package org.belfry.service.platform.database;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;

/** Brings the database to this version's schema. Nodes that start together take turns by Flyway's lock. */
@ApplicationScoped
public class Migrations {
    @Resource(lookup = "jdbc/belfry")
    DataSource dataSource;

    /** Migrates, or fails without a change if a newer version of Belfry has been here. */
    public void migrate() {
        Flyway.configure(Migrations.class.getClassLoader())
                .dataSource(dataSource)
                .locations("classpath:org/belfry/service/platform/database")
                .failOnMissingLocations(true)
                .ignoreMigrationPatterns(new String[0])
                .load()
                .migrate();
    }
}
