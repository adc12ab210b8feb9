package org.belfry.service.operations.monitor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.belfry.internal.link.Addresses;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.text.Ids;

/**
 * The cluster's view of the monitors that each node runs: the worst that any live node reports. So an outage that
 * all nodes see is one change, and nodes that disagree cause no flapping.
 */
final class ServiceMonitors {
    private final String node = Ids.random(8);
    private final Database database;
    private final MonitorPolicy policy;

    private record Finding(Monitor.Type type, HealthStatus status, String detail) {}

    ServiceMonitors(Database database, MonitorPolicy policy) {
        this.database = database;
        this.policy = policy;
    }

    /** Waits for other nodes' checks, and keeps them out until the transaction ends. */
    void lock() {
        database.list("select type from belfry_service_monitor order by type for update", row -> row.getString(1));
    }

    /** Records what this node finds, under the lock, and returns what that changes for the cluster. */
    List<StatusChange> report(List<Monitor> own) {
        database.update(
                "delete from belfry_node_trouble where node = ? or seen_at < now() - ?::interval",
                node,
                policy.lapse().toString());
        own.stream()
                .filter(monitor -> monitor.status() != HealthStatus.OK)
                .forEach(monitor -> database.update(
                        "insert into belfry_node_trouble values (?, ?, ?, ?, now())",
                        node,
                        monitor.type().name(),
                        monitor.status().name(),
                        monitor.detail()));
        List<Finding> troubles = findings("select type, status, detail from belfry_node_trouble");
        List<Finding> announced = findings("select type, status, '' from belfry_service_monitor");
        List<StatusChange> changes = new ArrayList<>();
        for (Monitor monitor : own) {
            Monitor.Type type = monitor.type();
            Finding now = worst(troubles, type).orElse(new Finding(type, HealthStatus.OK, monitor.detail()));
            HealthStatus before = worst(announced, type).orElseThrow().status();
            if (now.status() != before) {
                database.update(
                        "update belfry_service_monitor set status = ? where type = ?",
                        now.status().name(),
                        type.name());
                changes.add(new StatusChange(Addresses.DEFAULT_OWNER, type, null, before, now.status(), now.detail()));
            }
        }
        return changes;
    }

    private List<Finding> findings(String sql) {
        return database.list(
                sql,
                row -> new Finding(
                        Monitor.Type.valueOf(row.getString(1)),
                        HealthStatus.valueOf(row.getString(2)),
                        row.getString(3)));
    }

    private static Optional<Finding> worst(List<Finding> findings, Monitor.Type type) {
        return findings.stream().filter(finding -> finding.type() == type).max(Comparator.comparing(Finding::status));
    }
}
