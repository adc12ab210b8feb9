package org.belfry.service.platform.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MigrationsTest {
    private static final String NAMES = """
            select relname from pg_class where relnamespace = 'public'::regnamespace
            union all select proname from pg_proc where pronamespace = 'public'::regnamespace
            union all select conname from pg_constraint where connamespace = 'public'::regnamespace""";
    private static final String DEFINITIONS = """
            select concat_ws(' ', table_name, ordinal_position, column_name, udt_name, is_nullable, column_default,
                             collation_name, identity_generation)
            from information_schema.columns where table_schema = 'public'
            union all select indexdef from pg_indexes where schemaname = 'public'
            union all select concat_ws(' ', relname, reloptions) from pg_class where relnamespace = 'public'::regnamespace
            union all select conname || pg_get_constraintdef(oid) from pg_constraint
                      where connamespace = 'public'::regnamespace
            union all select pg_get_functiondef(oid) from pg_proc where pronamespace = 'public'::regnamespace""";

    @Test
    void anUpgradedDatabaseHasTheSchemaOfANewOneAndKeepsItsRows() {
        Scratch fresh = Scratch.empty();
        Scratch old = Scratch.ofFirstRelease();
        old.update("insert into owner values ('acme', 'Acme', now())");

        Migrations.migrate(fresh.source);
        Migrations.migrate(old.source);
        Migrations.migrate(old.source);

        assertThat(old.texts(DEFINITIONS)).containsExactlyInAnyOrderElementsOf(fresh.texts(DEFINITIONS));
        assertThat(old.texts(NAMES)).isNotEmpty().allMatch(name -> name.startsWith("belfry_"));
        assertThat(old.texts("select name from belfry_owner")).containsExactly("Acme");
    }

    @Test
    void theFirstReleasesChangesKeepTheirTextsAndNoTableIsRewritten() {
        Scratch old = Scratch.ofFirstRelease();
        old.update("""
                insert into event (owner, id, creation_time, terms, body) values ('acme', 'a', now(), '{}', 'second');
                insert into journal (owner, position, event_id, revision, changed_at, after)
                values ('acme', 1, 'a', 1, now(), 'first');
                insert into outbox (owner, event_id, revision, changed_at, before, after)
                values ('acme', 'a', 2, now(), 'first', 'second');
                insert into owner values ('acme', 'Acme', now());
                insert into journal_head values ('acme', 1)""");
        String files =
                "select relfilenode from pg_class where relname ~ '^(belfry_)?(event|outbox|journal)$' order by 1";
        List<String> before = old.texts(files);

        Migrations.migrate(old.source);
        old.update("delete from belfry_event");
        old.texts("select belfry_advance_journal('acme', 1, 1, 0)");

        assertThat(old.texts("select after from belfry_read_journal('acme', 0, 2, 100)"))
                .containsExactly("first", "second");
        assertThat(old.texts(files)).hasSize(3).isEqualTo(before);
    }

    @Test
    void anUpgradeLeavesAnApplicationsTablesAlone() {
        Scratch old = Scratch.ofFirstRelease();
        old.update("create table event_note (id serial primary key, owner text references owner)");
        List<String> before = old.texts(NAMES).stream()
                .filter(name -> name.startsWith("event_note"))
                .toList();

        Migrations.migrate(old.source);

        assertThat(old.texts(NAMES))
                .filteredOn(name -> !name.startsWith("belfry_"))
                .containsExactlyInAnyOrderElementsOf(before);
    }

    @Test
    void itInstallsBesideAnApplicationWithTheSameNamesAndItsOwnFlyway(@TempDir Path scripts) throws Exception {
        Scratch shared = Scratch.empty();
        Files.writeString(scripts.resolve("V1__events.sql"), "create table event (id int); create table job (id int)");
        Flyway application = Flyway.configure()
                .dataSource(shared.source)
                .locations("filesystem:" + scripts)
                .load();
        application.migrate();

        Migrations.migrate(shared.source);
        Migrations.migrate(shared.source);
        Files.writeString(scripts.resolve("V2__drop.sql"), "drop table event cascade");

        assertThat(Flyway.configure()
                        .configuration(application.getConfiguration())
                        .load()
                        .migrate()
                        .migrationsExecuted)
                .isEqualTo(1);
        assertThat(shared.texts(NAMES)).contains("belfry_event", "job").doesNotContain("event", "belfry_app_outbox");
    }

    @Test
    void theFirstReleaseRefusesAnUpgradedDatabase() {
        Scratch old = Scratch.ofFirstRelease();
        Migrations.migrate(old.source);

        assertThatThrownBy(old::migrateAsFirstRelease).isInstanceOf(FlywayException.class);
    }

    /** A database of one test's own. */
    private static final class Scratch extends Sql {
        private final DataSource source;

        private Scratch(DataSource source) {
            this.source = source;
        }

        static Scratch empty() {
            return new Scratch(ScratchDatabase.empty().source());
        }

        static Scratch ofFirstRelease() {
            Scratch scratch = empty();
            scratch.migrateAsFirstRelease();
            return scratch;
        }

        void migrateAsFirstRelease() {
            Flyway.configure()
                    .dataSource(source)
                    .locations("classpath:org/belfry/service/platform/database/upgrade")
                    .target("5")
                    .load()
                    .migrate();
        }

        List<String> texts(String query) {
            return list(query, row -> row.getString(1));
        }

        @Override
        protected int withConnection(Use<Connection> use) throws SQLException {
            try (Connection connection = source.getConnection()) {
                return use.of(connection);
            }
        }
    }
}
