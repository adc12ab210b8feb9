package org.belfry.service.operations.monitor;

import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Every owner's monitor of one type, as this node last found them. Reading needs no database. */
final class OwnerMonitors {
    private static final Logger LOG = Logger.getLogger(OwnerMonitors.class.getName());

    private final Clock clock;
    private final Monitor healthy;
    private Map<String, Monitor> byOwner = Map.of();

    /** What is wrong for one owner. */
    record Problem(HealthStatus status, String detail) {}

    OwnerMonitors(Monitor.Type type, String healthyDetail, MonitorPolicy policy, Clock clock) {
        this.clock = clock;
        healthy = new Monitor(type, null, HealthStatus.OK, policy.impact(type), clock.instant(), healthyDetail);
    }

    synchronized Monitor of(String owner) {
        return byOwner.getOrDefault(owner, healthy);
    }

    /** The worst of all owners'. Other owners see the detail, so it names no owner or subscription. */
    synchronized Monitor worst(String problemDetail) {
        HealthStatus worst =
                byOwner.values().stream().map(Monitor::status).reduce(HealthStatus.OK, HealthStatus::worse);
        return worst == HealthStatus.OK ? healthy : healthy.found(worst, problemDetail, clock.instant());
    }

    /** An owner that has no problem is healthy. */
    synchronized void update(Map<String, Problem> problems) {
        Instant now = clock.instant();
        Map<String, Problem> findings = new HashMap<>(problems);
        byOwner.keySet().forEach(owner -> findings.putIfAbsent(owner, new Problem(HealthStatus.OK, healthy.detail())));
        Map<String, Monitor> next = new HashMap<>();
        findings.forEach((owner, finding) -> {
            Monitor before = of(owner);
            next.put(owner, before.found(finding.status(), finding.detail(), now));
            if (before.status() != finding.status()) {
                LOG.log(
                        finding.status() == HealthStatus.OK ? Level.INFO : Level.WARNING,
                        () -> "Owner " + owner + ": the " + before.type() + " monitor is " + finding.status() + ": "
                                + finding.detail());
            }
        });
        byOwner = next;
    }
}
