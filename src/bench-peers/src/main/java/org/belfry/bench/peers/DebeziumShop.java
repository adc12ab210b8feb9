package org.belfry.bench.peers;

import com.zaxxer.hikari.HikariDataSource;
import io.debezium.embedded.Connect;
import io.debezium.engine.ChangeEvent;
import io.debezium.engine.DebeziumEngine;
import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.apache.kafka.connect.data.Struct;
import org.apache.kafka.connect.source.SourceRecord;
import org.belfry.bench.probe.OrderThreads;

/** The shop on the Debezium engine, which reads an outbox table's inserts from PostgreSQL's log. Nothing prunes the table. */
final class DebeziumShop {
    /** The benchmark pauses this JVM between its turns, which must not end the replication. */
    static final String DATABASE_SETTINGS = "wal_level = logical\nwal_sender_timeout = 0\n";

    private static final Duration START_LIMIT = Duration.ofMinutes(2);

    private DebeziumShop() {}

    static OrderThreads.Transaction start(HikariDataSource database, OrderQueue queue, Path directory)
            throws SQLException, InterruptedException {
        LocalTransaction.execute(database, "create table outbox (id bigserial primary key, payload text not null)");
        new Thread(
                        DebeziumEngine.create(Connect.class)
                                .using(settings(database, directory))
                                .notifying((changes, committer) -> forward(changes, committer, queue))
                                .build(),
                        "debezium")
                .start();
        awaitStreaming(database);
        return new LocalTransaction(database, (connection, event) -> {
            try (PreparedStatement insert = connection.prepareStatement("insert into outbox (payload) values (?)")) {
                insert.setString(1, event);
                insert.executeUpdate();
            }
        });
    }

    private static Properties settings(HikariDataSource database, Path directory) {
        URI url = URI.create(database.getJdbcUrl().substring("jdbc:".length()));
        Properties settings = new Properties();
        settings.setProperty("name", "shop");
        settings.setProperty("topic.prefix", "shop");
        settings.setProperty("connector.class", "io.debezium.connector.postgresql.PostgresConnector");
        settings.setProperty("plugin.name", "pgoutput");
        settings.setProperty("database.hostname", url.getHost());
        settings.setProperty("database.port", Integer.toString(url.getPort()));
        settings.setProperty("database.dbname", url.getPath().substring(1));
        settings.setProperty("database.user", database.getUsername());
        settings.setProperty("database.password", database.getPassword());
        settings.setProperty("database.sslmode", "disable");
        settings.setProperty("table.include.list", "public.outbox");
        settings.setProperty("publication.autocreate.mode", "filtered"); // Leaves the orders in the database.
        settings.setProperty("snapshot.mode", "no_data");
        settings.setProperty(
                "offset.storage.file.filename", directory.resolve("offsets").toString());
        settings.setProperty("poll.interval.ms", "1"); // The default of 500 would be most of the latency.
        return settings;
    }

    private static void forward(
            List<ChangeEvent<SourceRecord, SourceRecord>> changes,
            DebeziumEngine.RecordCommitter<ChangeEvent<SourceRecord, SourceRecord>> committer,
            OrderQueue queue)
            throws InterruptedException {
        if (changes.isEmpty()) {
            return;
        }
        queue.sendAll(changes.stream()
                .map(change ->
                        ((Struct) change.value().value()).getStruct("after").getString("payload"))
                .toList());
        for (ChangeEvent<SourceRecord, SourceRecord> change : changes) {
            committer.markProcessed(change);
        }
        committer.markBatchFinished();
    }

    private static void awaitStreaming(DataSource database) throws SQLException, InterruptedException {
        long deadline = System.nanoTime() + START_LIMIT.toNanos();
        while (System.nanoTime() - deadline < 0) {
            try (Connection connection = database.getConnection();
                    Statement statement = connection.createStatement();
                    ResultSet row =
                            statement.executeQuery("select from pg_stat_replication where state = 'streaming'")) {
                if (row.next()) {
                    return;
                }
            }
            TimeUnit.MILLISECONDS.sleep(100);
        }
        throw new IllegalStateException("Debezium did not start to stream");
    }
}
