package org.belfry.host.database;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;
import org.postgresql.PGProperty;
import org.postgresql.core.BaseConnection;

/** Opens connections within a time limit, and gives each the session settings that Belfry depends on. */
public final class Connector {
    /** For each step of connecting to one host, and for the watchdog's query. */
    static final Duration TIMEOUT = Duration.ofSeconds(5);

    /**
     * Sent as a statement, since PgBouncer refuses start-up options. What a session sets also outranks the server's, the
     * database's and the role's settings, now and after a reload. A time limit that the URL itself asks for stays.
     *
     * <p>A generic plan made while the outbox was small would scan it whole once a burst has filled it. The TCP settings
     * free the locks of a node whose machine vanishes in 30 seconds, and not two hours.
     */
    private static final String CONFIGURE = """
            select set_config(name, wanted, false) from pg_settings join (values
                ('synchronous_commit', replace(current_setting('synchronous_commit'), 'off', 'on')),
                ('default_transaction_isolation', 'read committed'),
                ('standard_conforming_strings', 'on'), ('array_nulls', 'on'),
                ('statement_timeout', '0'), ('lock_timeout', '0'),
                ('transaction_timeout', '0'), ('idle_session_timeout', '0'),
                ('idle_in_transaction_session_timeout', '0'),
                ('plan_cache_mode', 'force_custom_plan'),
                ('tcp_keepalives_idle', '10'), ('tcp_keepalives_interval', '5'), ('tcp_user_timeout', '30000'))
                as belfry (name, wanted) using (name)
            where source <> 'client' or name not like '%timeout'""";

    private static final String DESCRIBE = "select " + Session.BACKEND
            + ", current_setting('transaction_read_only')::bool from pg_stat_activity where pid = pg_backend_pid()";

    private final Properties properties;
    private final Duration timeout;
    private final int socketTimeoutMillis;
    private volatile List<String> hosts;
    private volatile boolean poolerChecked;

    /** The login is used where the URL has none. */
    public Connector(String url, @Nullable String user, @Nullable String password) throws SQLException {
        this(url, user, password, TIMEOUT);
    }

    Connector(String url, @Nullable String user, @Nullable String password, Duration timeout) throws SQLException {
        Properties login = new Properties();
        PGProperty.USER.set(login, user);
        PGProperty.PASSWORD.set(login, password);
        Properties parsed = Driver.parseURL(url, login);
        if (parsed == null) {
            throw new SQLException("The URL is not one that the PostgreSQL driver can read");
        }
        this.timeout = timeout;
        properties = parsed;
        hosts = hostsIn(parsed);
        socketTimeoutMillis = PGProperty.SOCKET_TIMEOUT.getInt(parsed) * 1000;
        String seconds = String.valueOf(timeout.toSeconds());
        PGProperty.SOCKET_TIMEOUT.set(properties, seconds);
        // A login timeout would connect on another thread, and give up before trying the second host.
        PGProperty.LOGIN_TIMEOUT.set(properties, 0);
        setUnlessGiven(PGProperty.CONNECT_TIMEOUT, seconds);
        setUnlessGiven(PGProperty.APPLICATION_NAME, "belfry");
        setUnlessGiven(PGProperty.TCP_KEEP_ALIVE, "true");
        setUnlessGiven(PGProperty.SOCKET_FACTORY, WatchedSocketFactory.class.getName());
        if (hosts.size() > 1) {
            setUnlessGiven(PGProperty.TARGET_SERVER_TYPE, "primary");
        }
    }

    /** A connection for a few quick statements, each of which has a time limit. */
    public Connection connect() throws SQLException {
        return open().connection();
    }

    /** How many of the wanted connections a pooler serves at once. Without a pooler, it says all and opens only one. */
    public int poolerCapacity(int wanted) throws SQLException {
        List<Session> held = new ArrayList<>(List.of(open()));
        try {
            while (!held.get(0).direct() && held.size() < wanted) {
                held.add(open());
            }
            return wanted;
        } catch (SQLException queuedOrRefused) {
            return held.size();
        } finally {
            for (Session session : held) {
                session.connection().close();
            }
        }
    }

    Duration timeout() {
        return timeout;
    }

    /** As {@link #open}, but statements have no time limit unless the URL sets one. */
    Session openForPool() throws SQLException {
        Session session = open();
        session.connection().setNetworkTimeout(Runnable::run, socketTimeoutMillis);
        return session;
    }

    Session open() throws SQLException {
        BaseConnection connection = logIn();
        WatchedSocket socket = WatchedSocketFactory.takeLatest();
        try (Statement statement = connection.createStatement()) {
            boolean direct = processOf(connection) == connection.getBackendPID();
            if (!direct && !poolerChecked) {
                requireSessionPooling(connection);
                poolerChecked = true;
            }
            statement.execute(CONFIGURE);
            try (ResultSet row = statement.executeQuery(DESCRIBE)) {
                row.next();
                return new Session(connection, socket, row.getString(1), direct, row.getBoolean(2));
            }
        } catch (SQLException e) {
            connection.abort(Runnable::run);
            throw e;
        }
    }

    /** The host that answered last is tried first, so that a silent former primary does not delay each connection. */
    private BaseConnection logIn() throws SQLException {
        String database = URLEncoder.encode(
                Objects.requireNonNullElse(PGProperty.PG_DBNAME.getOrDefault(properties), ""), StandardCharsets.UTF_8);
        String url = "jdbc:postgresql://" + String.join(",", hosts) + "/" + database;
        try {
            BaseConnection connection = (BaseConnection) Objects.requireNonNull(new Driver().connect(url, properties));
            String reached = connection.getQueryExecutor().getHostSpec().toString();
            hosts = hosts.stream()
                    .sorted(Comparator.comparing(host -> !host.equals(reached)))
                    .toList();
            return connection;
        } catch (SQLException e) {
            WatchedSocketFactory.takeLatest();
            throw e;
        }
    }

    /** A pooler in transaction mode gives this connection's process to another client, or this client another process. */
    private void requireSessionPooling(Connection connection) throws SQLException {
        int process = processOf(connection);
        try (Connection other = logIn()) {
            WatchedSocketFactory.takeLatest();
            boolean shared = processOf(other) == process;
            if (!shared) {
                other.setAutoCommit(false);
                shared = processOf(other) == process || processOf(connection) != process;
            }
            if (shared) {
                throw new SQLException("The connection pooler shares server connections between clients, so Belfry's"
                        + " session settings and prepared statements would be lost. Set pool_mode = session for this"
                        + " database, or connect to PostgreSQL directly.");
            }
        }
    }

    private static int processOf(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("select pg_backend_pid()")) {
            row.next();
            return row.getInt(1);
        }
    }

    private void setUnlessGiven(PGProperty property, String value) {
        if (Objects.equals(property.getOrDefault(properties), property.getDefaultValue())) {
            property.set(properties, value);
        }
    }

    private static List<String> hostsIn(Properties parsed) {
        String[] names = parsed.getProperty(PGProperty.PG_HOST.getName()).split(",", -1);
        String[] ports = parsed.getProperty(PGProperty.PG_PORT.getName()).split(",", -1);
        List<String> hosts = new ArrayList<>();
        for (int i = 0; i < names.length; i++) {
            hosts.add(names[i] + ":" + ports[i]);
        }
        return hosts;
    }
}
