package org.belfry.service.platform.database;

import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.Unit;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;

/** Takes connections from the server's pool, and measures how that goes. */
public final class PoolWaits {
    private final Histogram waits = Histogram.builder()
            .name("belfry_db_pool_wait_seconds")
            .help("The time that the service waited for a connection, whether it got one or not.")
            .classicOnly()
            .classicUpperBounds(0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10)
            .withoutExemplars()
            .build();

    private final Counter failures = Counter.builder()
            .name("belfry_db_pool_failures_total")
            .help("How often the service got no connection: the pool was full for too long, or the database was away.")
            .withoutExemplars()
            .build();

    Connection take(DataSource pool) throws SQLException {
        long began = System.nanoTime();
        try {
            return pool.getConnection();
        } catch (SQLException e) {
            failures.inc();
            throw e;
        } finally {
            waits.observe(Unit.nanosToSeconds(System.nanoTime() - began));
        }
    }

    public List<MetricSnapshot> collect() {
        return List.of(waits.collect(), failures.collect());
    }
}
