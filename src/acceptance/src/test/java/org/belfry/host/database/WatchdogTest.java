package org.belfry.host.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.belfry.acceptance.harness.Waiting.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Certificate;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Disk;
import org.belfry.acceptance.harness.Ports;
import org.belfry.acceptance.harness.Postgres;
import org.belfry.acceptance.harness.Programs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.core.BaseConnection;

/** The data source's connections on a real PostgreSQL, with ticks of a tenth of a second. */
@Tag("slow")
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WatchdogTest {
    private static final Path DIRECTORY = Checkout.scratch("watchdog");
    private static final Postgres SERVER =
            new Postgres(Disk.ordinary("watchdog-database"), Certificate.makeIn(DIRECTORY));
    private static final String URL = SERVER.url("belfry", SERVER.port());

    private final Watchdog watchdog = new Watchdog(connector(URL), Duration.ofMillis(100));

    WatchdogTest() throws SQLException {}

    @AfterEach
    void reset() {
        watchdog.close();
        SERVER.column("postgres", "alter database belfry reset all");
    }

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @Test
    void aLongStatementIsNotCut() throws SQLException {
        try (Connection connection = watchdog.open().connection()) {
            assertThat(value(connection, "select 'done' from pg_sleep(3)")).isEqualTo("done");
        }
    }

    @Test
    void aSilentConnectionFailsTakesTheIdleOnesAlongAndLosesItsLocks() throws SQLException {
        Session idle = watchdog.open();
        Connection working = watchdog.open().connection();
        working.setAutoCommit(false);
        value(working, "select 1");
        Connection silent = watchdog.open().connection();
        String process = value(silent, "select pg_backend_pid() from pg_advisory_lock(1)");
        await().until(() -> activityOf(process).equals(List.of("ClientRead")));

        signal("STOP", List.of(process));
        try {
            assertThatThrownBy(() -> value(silent, "select 1")).isInstanceOf(SQLException.class);
        } finally {
            signal("CONT", List.of(process));
        }

        assertThat(idle.isClosed()).isTrue();
        assertThat(value(working, "select 'locked' from pg_advisory_xact_lock(1)"))
                .isEqualTo("locked");
        working.close();
    }

    @Test
    void aPausedServerFailsStatementsThenConnectionsAtOnceAndIsFoundAgain() throws SQLException {
        Connection connection = watchdog.open().connection();
        String postmaster = value(connection, "select split_part(pg_read_file('postmaster.pid'), chr(10), 1)");
        signal("STOP", List.of(postmaster));
        List<String> children = ProcessHandle.of(Long.parseLong(postmaster))
                .orElseThrow()
                .children()
                .map(child -> String.valueOf(child.pid()))
                .toList();
        try {
            signal("STOP", children);
            assertThatThrownBy(() -> value(connection, "select 1")).isInstanceOf(SQLException.class);
            assertThatThrownBy(watchdog::open).isInstanceOf(SQLException.class);
            assertThatThrownBy(watchdog::open).hasMessage("The database does not answer");
        } finally {
            signal(
                    "CONT",
                    Stream.concat(children.stream(), Stream.of(postmaster)).toList());
        }

        await().ignoreExceptions()
                .untilAsserted(() -> watchdog.open().connection().close());
    }

    @Test
    void aConnectionThatOpenedReadOnlyIsDroppedOnceTheDatabaseTakesWrites() throws SQLException {
        SERVER.column("postgres", "alter database belfry set default_transaction_read_only = on");
        Session session = watchdog.open();
        assertThat(value(session.connection(), "show transaction_read_only")).isEqualTo("on");

        SERVER.column("postgres", "alter database belfry reset all");

        await().until(session::isClosed);
    }

    @Test
    void aSilentFirstHostIsPassedOver() throws IOException, SQLException {
        try (ServerSocket silent = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
                Connection connection = connector(URL.replace("//", "//127.0.0.1:" + silent.getLocalPort() + ","))
                        .connect()) {
            assertThat(value(connection, "show port")).isEqualTo(String.valueOf(SERVER.port()));
        }
    }

    @Test
    void sessionsGetBelfrysSettingsBesideTheOptionsOfTheUrl() throws SQLException {
        Stream.of(
                        "synchronous_commit = off",
                        "default_transaction_isolation = serializable",
                        "statement_timeout = '10s'",
                        "lock_timeout = '1ms'")
                .forEach(setting -> SERVER.column("postgres", "alter database belfry set " + setting));
        WatchedDataSource source = new WatchedDataSource();
        source.setUrl(URL + "&options=-c%20work_mem=7MB%20-c%20synchronous_commit=off");

        Connection connection =
                source.getXAConnection(Postgres.USER, Postgres.PASSWORD).getConnection();

        assertThat(value(connection, """
                select string_agg(current_setting(name), ',') from unnest('{synchronous_commit, transaction_isolation,
                    statement_timeout, lock_timeout, plan_cache_mode, application_name, work_mem}'::text[]) name""")).isEqualTo("on,read committed,0,0,force_custom_plan,belfry,7MB");
        assertThat(connection.getNetworkTimeout()).isZero();
        connection.unwrap(BaseConnection.class).close();
    }

    @Test
    void aStrongerCommitLevelIsKept() throws SQLException {
        SERVER.column("postgres", "alter database belfry set synchronous_commit = remote_apply");

        try (Connection connection = watchdog.open().connection()) {
            assertThat(value(connection, "show synchronous_commit")).isEqualTo("remote_apply");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"session", "transaction", "statement"})
    void pgBouncerServesInSessionModeAndIsRefusedInTheOthers(String mode) throws IOException, SQLException {
        Path pgBouncer = Programs.require("pgbouncer", "pgbouncer");
        int port = Ports.free();
        Path users = Files.writeString(
                DIRECTORY.resolve("users"), "\"%s\" \"%s\"%n".formatted(Postgres.USER, Postgres.PASSWORD));
        Path ini =
                Files.writeString(DIRECTORY.resolve("pgbouncer.ini"), """
                [databases]
                belfry = host=127.0.0.1 port=%d
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %d
                unix_socket_dir =
                auth_type = scram-sha-256
                auth_file = %s
                server_tls_sslmode = require
                default_pool_size = 4
                pool_mode = %s
                """.formatted(SERVER.port(), port, users, mode));
        Connector connector = connector("jdbc:postgresql://127.0.0.1:" + port + "/belfry");
        // Like PostgreSQL, it refuses to run as root.
        try (Child bouncer = new Child(Child.command("unshare", "--user", pgBouncer, ini), DIRECTORY.resolve(mode))) {
            bouncer.start().awaitOutput("process up");
            if (mode.equals("session")) {
                assertThat(connector.poolerCapacity(10)).isEqualTo(4);
                Session session = connector.open();
                assertThat(value(session.connection(), "show plan_cache_mode")).isEqualTo("force_custom_plan");
                assertThat(session.direct()).isFalse();
            } else {
                assertThatThrownBy(connector::connect).hasMessageContaining("pool_mode = session");
            }
        }
    }

    private static Connector connector(String url) throws SQLException {
        return new Connector(url, Postgres.USER, Postgres.PASSWORD, Duration.ofSeconds(2));
    }

    private static List<String> activityOf(String process) {
        return SERVER.column("postgres", "select wait_event from pg_stat_activity where pid = " + process);
    }

    /** A process that has ended meanwhile is passed over. */
    private static void signal(String name, List<String> processes) {
        Child.run(Child.command("sh", "-c", "kill -" + name + " " + String.join(" ", processes) + "; true"));
    }

    private static String value(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(sql)) {
            row.next();
            return row.getString(1);
        }
    }
}
