package org.belfry.host.database;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.sql.XAConnection;
import org.jspecify.annotations.Nullable;
import org.postgresql.xa.PGXAConnection;
import org.postgresql.xa.PGXADataSource;

/**
 * PostgreSQL's XA data source, with Belfry's session settings and a watchdog for silent connections. A full server's
 * configuration records this class's name.
 */
public class WatchedDataSource extends PGXADataSource {
    private static final long serialVersionUID = 1;

    /** By URL and login, as the server makes several data sources for one pool. */
    private static final Map<List<@Nullable String>, Watchdog> WATCHDOGS = new HashMap<>();

    /** Payara's recovery passes the pool's login, which may be empty. */
    @Override
    public XAConnection getXAConnection(@Nullable String user, @Nullable String password) throws SQLException {
        Watchdog watchdog = user == null || user.isEmpty()
                ? watchdog(getUrl(), getUser(), getPassword())
                : watchdog(getUrl(), user, password);
        return new PGXAConnection(watchdog.open().connection());
    }

    private static synchronized Watchdog watchdog(String url, @Nullable String user, @Nullable String password)
            throws SQLException {
        List<@Nullable String> key = Arrays.asList(url, user, password);
        Watchdog watchdog = WATCHDOGS.get(key);
        if (watchdog == null) {
            watchdog = new Watchdog(new Connector(url, user, password), Watchdog.TICK);
            WATCHDOGS.put(key, watchdog);
        }
        return watchdog;
    }
}
