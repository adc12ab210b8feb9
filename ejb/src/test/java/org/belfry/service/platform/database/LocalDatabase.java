package org.belfry.service.platform.database;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.function.Supplier;
import javax.sql.DataSource;

/**
 * One node's access to a real PostgreSQL with Belfry's schema, with JDBC's transactions in place of a container's. It
 * fails any thread that asks for a second connection in a transaction.
 */
public final class LocalDatabase extends Database {
    private static final ScratchDatabase SHARED = ScratchDatabase.migrated();

    private volatile boolean reachable = true;

    /** On the database that tests share. */
    public LocalDatabase() {
        this(SHARED);
    }

    public LocalDatabase(ScratchDatabase scratch) {
        dataSource = ScratchDatabase.proxy(DataSource.class, (source, method, arguments) -> {
            assertThat(hasTransaction()).as("A second connection is asked for").isFalse();
            requireReachable();
            return scratch.lend();
        });
    }

    /** Cuts this client off from the database, or lets it back. */
    public void setReachable(boolean reachable) {
        this.reachable = reachable;
    }

    /** Does what any node does after 18 s of another's silence, without the wait. Says how many it ended. */
    public long endStalledTransactions() {
        return StalledTransactions.end(this, Duration.ZERO);
    }

    @Override
    public <T> T inTransaction(Supplier<T> work) {
        return inLocalTransaction(work);
    }

    @Override
    boolean hasContainerTransaction() {
        return false;
    }

    @Override
    protected int withConnection(Use<Connection> use) throws SQLException {
        requireReachable();
        return super.withConnection(use);
    }

    private void requireReachable() throws SQLException {
        if (!reachable) {
            throw new SQLException("Cut off", "08006");
        }
    }
}
