package org.belfry.service.platform.database;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;

/**
 * Brings the database to this version's schema. Nodes that start together take turns by Flyway's lock.
 *
 * <p>Applications share the schema, so every name starts with {@code belfry_}. Release 1.0.0 used plain names. A
 * database that it made goes through the scripts in {@code upgrade}, and a new one through those in {@code install}.
 * Both reach the same tables at version 6, and go on with the scripts in {@code migration}.
 */
@ApplicationScoped
public class Migrations {
    private static final String SCRIPTS = "classpath:org/belfry/service/platform/database/";
    private static final String HISTORY = "belfry_schema_history";

    /** A history under Flyway's default name is Belfry's only if it lists Belfry's scripts. */
    private static final String RENAME_HISTORY = """
            do $$
            begin
                perform pg_advisory_xact_lock(hashtext('belfry_schema_history'));
                if to_regclass('belfry_schema_history') is null and to_regclass('flyway_schema_history') is not null
                        and to_regclass('journal_head') is not null then
                    if exists (select from flyway_schema_history where script = 'V1__events.sql') then
                        alter index flyway_schema_history_pk rename to belfry_schema_history_pk;
                        alter index flyway_schema_history_s_idx rename to belfry_schema_history_s_idx;
                        alter table flyway_schema_history rename to belfry_schema_history;
                    end if;
                end if;
            end $$""";

    @Resource(lookup = "jdbc/belfry")
    DataSource dataSource;

    /** Migrates, or fails without a change if a newer version of Belfry has been here. */
    public void migrate() {
        migrate(dataSource);
    }

    static void migrate(DataSource dataSource) {
        Flyway.configure(Migrations.class.getClassLoader())
                .dataSource(dataSource)
                .table(HISTORY)
                .locations(SCRIPTS + (adoptOldHistory(dataSource) ? "upgrade" : "install"), SCRIPTS + "migration")
                .failOnMissingLocations(true)
                .baselineOnMigrate(true) // The schema may hold an application's tables already.
                .baselineVersion("0")
                .ignoreMigrationPatterns(new String[0])
                .load()
                .migrate();
    }

    /** Gives the history of release 1.0.0 its new name, and says whether that release made this database. */
    private static boolean adoptOldHistory(DataSource dataSource) {
        try (Connection connection = dataSource.getConnection();
                LocalTransaction sql = new LocalTransaction(connection)) {
            sql.update(RENAME_HISTORY);
            boolean old = sql.number("select count(to_regclass(?))", HISTORY) > 0
                    && sql.number("select count(*) from " + HISTORY + " where version = '1'") > 0;
            connection.commit();
            return old;
        } catch (SQLException e) {
            throw DatabaseFailure.of(e);
        }
    }
}
