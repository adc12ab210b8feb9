package org.belfry.bench.peers;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.Objects;
import javax.sql.DataSource;
import org.belfry.CommonBaseEvent;
import org.belfry.bench.probe.OrderThreads;
import org.belfry.jdbc.JdbcOutbox;
import org.belfry.jdbc.OutboxForwarder;

/** The shop on {@code belfry-jdbc}. It forwards to the server in {@code BELFRY_URL}, where the consumer is. */
final class JdbcOutboxShop {
    private JdbcOutboxShop() {}

    static OrderThreads.Transaction start(DataSource database) throws IOException, SQLException {
        try (InputStream schema =
                Objects.requireNonNull(JdbcOutbox.class.getResourceAsStream("schema-postgresql.sql"))) {
            LocalTransaction.execute(database, new String(schema.readAllBytes(), StandardCharsets.UTF_8));
        }
        OutboxForwarder.builder(database, URI.create(System.getenv("BELFRY_URL")), System.getenv("BELFRY_TOKEN"))
                .start();
        return new LocalTransaction(
                database, (connection, event) -> new JdbcOutbox(connection).publish(CommonBaseEvent.fromJson(event)));
    }
}
