package org.belfry.internal.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.belfry.jdbc.JdbcOutbox;
import org.junit.jupiter.api.Test;

class OutboxTableTest {
    @Test
    void aPollDoesNotReadThePagesOfForwardedRows() throws IOException, SQLException {
        try (EmbeddedPostgres server = EmbeddedPostgres.start();
                Connection connection = server.getPostgresDatabase().getConnection();
                InputStream schema = JdbcOutbox.class.getResourceAsStream("schema-postgresql.sql")) {
            Statements sql = new Statements(connection);
            sql.update(new String(schema.readAllBytes(), UTF_8));
            sql.update("""
                    insert into belfry_app_outbox (operation, event_id, body)
                    select 'publish', n::text, repeat('x', 1000) from generate_series(1, 5000) n""");
            sql.update("delete from belfry_app_outbox where id <= 4950");
            assertThat(planOfPoll(sql)).noneMatch(step -> step.contains("Seq Scan"));

            sql.update("analyze belfry_app_outbox");
            assertThat(planOfPoll(sql)).noneMatch(step -> step.contains("Seq Scan"));
        }
    }

    private static List<String> planOfPoll(Statements sql) throws SQLException {
        return sql.list("explain " + OutboxTable.OLDEST.formatted(500), row -> row.getString(1));
    }
}
