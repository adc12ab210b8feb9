package org.belfry.acceptance.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.util.List;
import org.belfry.acceptance.harness.Certificate;
import org.belfry.acceptance.harness.Disk;
import org.belfry.acceptance.harness.Postgres;

/** The external database: a primary, and a second server that is made its standby before each promotion. */
final class PostgresPair {
    private final Proxy replication = new Proxy();
    private final int replicationPort;
    private volatile Postgres primary;
    private Postgres standby;
    private boolean primaryIsLost;

    PostgresPair(Disk disk, Certificate identity) {
        primary = new Postgres(disk, identity);
        standby = primary.spare();
        replicationPort = replication.route(0, () -> primary.port());
    }

    /** A URL that names both servers, by new routes through the proxy. */
    String url(Proxy proxy, int client) {
        return primary.url("belfry", proxy.route(client, primary::port), proxy.route(client, standby::port));
    }

    Postgres primary() {
        return primary;
    }

    /** Runs a statement at the primary, and returns the first column of its result, if any. */
    List<String> column(String database, String sql) {
        return primary.column(database, sql);
    }

    /** Builds the standby anew. It replicates asynchronously. */
    void startStandby() {
        replication.restore();
        standby.startAsStandbyOf(primary, replicationPort);
    }

    /** Returns when the standby has every commit, and each further one waits for it. */
    void replicateSynchronously() {
        column("postgres", "alter system set synchronous_standby_names = '*'");
        column("postgres", "select pg_reload_conf()");
        eventually(() -> assertThat(column("postgres", "select sync_state from pg_stat_replication"))
                .containsExactly("sync"));
        awaitStandby();
    }

    /** The standby gets every commit so far, and nothing more. */
    void stopReplication() {
        awaitStandby();
        replication.cut();
    }

    /** Kills the primary and deletes its data. */
    void losePrimary() {
        primary.destroy();
        primaryIsLost = true;
    }

    /** Promotes the standby of a lost primary, or else starts the primary unless it runs. */
    void start() {
        if (primaryIsLost) {
            assertThat(standby.column("postgres", "select pg_promote()")).containsExactly("t");
            Postgres former = primary;
            primary = standby;
            standby = former;
            primaryIsLost = false;
        }
        primary.start();
    }

    private void awaitStandby() {
        String written = column("postgres", "select pg_current_wal_lsn()").get(0);
        eventually(
                () -> assertThat(column("postgres", "select flush_lsn >= '" + written + "' from pg_stat_replication"))
                        .containsExactly("t"));
    }
}
