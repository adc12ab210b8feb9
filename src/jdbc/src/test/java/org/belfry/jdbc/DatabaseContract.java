package org.belfry.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.awaitility.core.ThrowingRunnable;
import org.belfry.CommonBaseEvent;
import org.belfry.EventNotification;
import org.belfry.NotificationHelper;
import org.belfry.internal.jdbc.Statements;
import org.belfry.jdbc.AppliedNotifications.Result;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What must hold on every kind of database. */
abstract class DatabaseContract {
    private final List<OutboxForwarder> forwarders = new ArrayList<>();
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final AppliedNotifications applied = new AppliedNotifications("projection");
    private ChangesServer server;
    private Connection connection;
    private JdbcOutbox outbox;
    private Statements sql;

    private record Notification(String getGlobalInstanceId, String getOrder, int getNotificationType)
            implements EventNotification {
        @Override
        public String getId() {
            return getOrder;
        }

        @Override
        public String getGroup() {
            return "all";
        }

        @Override
        public long getRevision() {
            return 1;
        }

        @Override
        public Instant getTime() {
            return Instant.EPOCH;
        }

        @Override
        public CommonBaseEvent getEvent() {
            return null;
        }
    }

    abstract String dialect();

    abstract DataSource dataSource();

    @BeforeEach
    void makeTables() throws SQLException, IOException {
        server = new ChangesServer();
        connection = dataSource().getConnection();
        outbox = new JdbcOutbox(connection);
        sql = new Statements(connection);
        try (InputStream schema = JdbcOutbox.class.getResourceAsStream("schema-" + dialect() + ".sql")) {
            for (String statement : new String(schema.readAllBytes(), UTF_8).split(";\n")) {
                sql.update(statement);
            }
        }
        sql.update("delete from belfry_app_outbox");
        sql.update("delete from belfry_app_applied");
    }

    @AfterEach
    void stop() throws SQLException {
        forwarders.forEach(OutboxForwarder::close);
        connection.close();
        server.close();
    }

    @Test
    void whatCommitsIsForwardedEvenIfALaterRowWentFirst() throws SQLException {
        startForwarder();
        connection.setAutoCommit(false);
        outbox.publish(event("rolled back", ""));
        connection.rollback();
        outbox.put(event("a", "5 € 日本 🔔"));
        outbox.patch("a", "{\"severity\": 50}");
        outbox.remove("a");
        try (Connection other = dataSource().getConnection()) {
            new Statements(other)
                    .update(
                            "insert into belfry_app_outbox (operation, event_id, body) values ('publish', 'order-7', '{}')");
        }
        eventually(() -> assertThat(server.changes()).containsExactly("publish order-7"));
        connection.setAutoCommit(true);

        awaitRows(0);
        assertThat(server.changes()).containsExactly("publish order-7", "put a", "patch a", "remove a");
        assertThat(server.applied.get(1).get("body").asText()).contains("5 € 日本 🔔");
    }

    @Test
    void severalForwardersThatLoseRepliesSendEachChangeInOrderAndWithOneKey() throws SQLException {
        Random random = new Random(15);
        server.losesReply = () -> random.nextInt(3) == 0;
        IntStream.range(0, 3).forEach(i -> startForwarder());

        for (int i = 0; i < 300; i++) {
            outbox.put(event("e" + i % 3, Integer.toString(i)));
        }

        awaitRows(0);
        assertThat(server.applied)
                .extracting(change ->
                        CommonBaseEvent.fromJson(change.get("body").asText()).getMsg())
                .isEqualTo(IntStream.range(0, 300).mapToObj(Integer::toString).toList());
    }

    @Test
    void aRefusedChangeStaysWithItsReasonAndHoldsUpOnlyItsEvent() throws SQLException {
        outbox.put(event("a", "bad"));
        outbox.remove("a");
        outbox.put(event("large", "x".repeat(30_000)));
        outbox.remove("A");
        startForwarder();
        awaitRows(3);
        outbox.put(event("a", "later"));
        outbox.remove("b");
        eventually(() -> assertThat(server.changes()).containsExactly("remove A", "remove b"));

        assertThat(sql.list(
                        "select refusal from belfry_app_outbox where refusal is not null order by id",
                        row -> row.getString(1)))
                .containsExactly("It is\nbad", server.url() + " answered 413: Not taken");
        assertThat(warnings).hasSize(2).noneMatch(warning -> warning.contains("\n"));
        sql.update("update belfry_app_outbox set body = '{}', refusal = null where refusal like 'It is%'");
        awaitRows(1);
        assertThat(server.changes()).endsWith("put a", "remove a", "put a");
    }

    @Test
    void aWrongTokenRefusesNoChangeAndIsReportedOnce() throws SQLException {
        List<Boolean> requests = new CopyOnWriteArrayList<>();
        server.status = 401;
        server.losesReply = () -> !requests.add(true);
        outbox.remove("a");
        startForwarder();
        eventually(() -> assertThat(requests).hasSizeGreaterThan(3));
        assertThat(warnings).singleElement().asString().contains("401").doesNotContain("secret-token");

        server.status = 200;
        awaitRows(0);
        assertThat(server.changes()).containsExactly("remove a");
    }

    @Test
    void aNotificationIsNewUntilItsTransactionCommits() throws SQLException {
        assertThatThrownBy(() -> record("a", "1")).hasMessageContaining("auto-commit");
        connection.setAutoCommit(false);
        assertThat(record("a", "2")).isEqualTo(Result.NEW);
        connection.rollback();

        assertThat(List.of(record("a", "2"), record("a", "2"), record("a", "1"), record("A", "1"), record("a", "3")))
                .containsExactly(Result.NEW, Result.REPEAT, Result.STALE, Result.NEW, Result.NEW);
        Notification removal = new Notification("a", "1", NotificationHelper.REMOVE_EVENT_NOTIFICATION_TYPE);
        assertThat(new AppliedNotifications("other").record(connection, removal))
                .isEqualTo(Result.NEW);
        assertThat(sql.list(
                        "select consumer from belfry_app_applied where removed_at is not null",
                        row -> row.getString(1)))
                .containsExactly("other");
    }

    @Test
    void twoConsumersOfOneNotificationTakeTurns() throws Exception {
        connection.setAutoCommit(false);
        record("a", "1");
        connection.commit();
        assertThat(record("a", "2")).isEqualTo(Result.NEW);

        try (Connection other = dataSource().getConnection()) {
            other.setAutoCommit(false);
            // Its snapshot, where the database keeps one, is from before the commit.
            new Statements(other).list("select * from belfry_app_applied", row -> true);
            FutureTask<Result> second = new FutureTask<>(() -> applied.record(other, new Notification("a", "2", 1)));
            new Thread(second).start();
            connection.commit();

            assertThat(second.get()).isEqualTo(Result.REPEAT);
        }
    }

    private Result record(String id, String order) throws SQLException {
        return applied.record(
                connection, new Notification(id, order, NotificationHelper.CREATE_EVENT_NOTIFICATION_TYPE));
    }

    private void startForwarder() {
        forwarders.add(OutboxForwarder.builder(dataSource(), server.url(), "secret-token")
                .onWarning(warnings::add)
                .start());
    }

    private void awaitRows(long count) {
        eventually(() -> assertThat(sql.list("select count(*) from belfry_app_outbox", row -> row.getLong(1)))
                .containsExactly(count));
    }

    private static void eventually(ThrowingRunnable assertion) {
        await().pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofMinutes(1))
                .untilAsserted(assertion);
    }

    private static CommonBaseEvent event(String id, String message) {
        return CommonBaseEvent.builder().globalInstanceId(id).msg(message).build();
    }
}
