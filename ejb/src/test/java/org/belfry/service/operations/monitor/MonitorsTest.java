package org.belfry.service.operations.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.belfry.service.operations.monitor.HealthStatus.FAIL;
import static org.belfry.service.operations.monitor.HealthStatus.OK;
import static org.belfry.service.operations.monitor.HealthStatus.WARN;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.belfry.service.platform.database.LocalDatabase;
import org.belfry.service.platform.lifecycle.SettableClock;
import org.belfry.service.platform.text.Ids;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonitorsTest {
    private static final MonitorPolicy USUAL = policy(true, WARN);

    private final LocalDatabase database = new LocalDatabase();
    private final SettableClock clock = new SettableClock();
    private final String owner = "o" + Ids.random(4);
    private final SubscriberMonitors.Port port = new SubscriberMonitors.Port(owner, "orders");
    private final SubscriberMonitors node = new SubscriberMonitors(database, USUAL, clock);

    @BeforeEach
    void openPort() {
        database.update("insert into belfry_owner values (?, null, now())", owner);
        database.update("insert into belfry_event_group (owner, name, view) values (?, 'all', '')", owner);
        database.update("""
                insert into belfry_subscription (owner, name, group_name, enabled, backfill, target_type, target, view,
                                          started_after, epoch, rules_version)
                values (?, 'orders', 'all', true, false, 'listener-port', '{}', '', 0, 0, 0)""", owner);
        assertThat(pass(0, node)).isEmpty();
    }

    @Test
    void silenceWarnsAtThirtySecondsFailsAtSixtyAndEndsWithAPing() {
        assertThat(pass(29, node)).isEmpty();
        assertThat(pass(1, node)).containsExactly(WARN);
        assertThat(pass(29, node)).isEmpty();
        assertThat(pass(1, node)).containsExactly(FAIL);
        assertThat(node.of(owner))
                .extracting(Monitor::status, Monitor::since)
                .containsExactly(tuple(FAIL, clock.instant()));

        node.heard(port);
        assertThat(pass(0, node)).containsExactly(OK);
        assertThat(pass(29, node)).isEmpty();
        assertThat(pass(1, node)).containsExactly(WARN);
    }

    @Test
    void aPingOnOneNodeCountsOnAllAndEachChangeIsFoundOnce() {
        SubscriberMonitors other = new SubscriberMonitors(database, USUAL, clock);
        assertThat(pass(20, node, other)).isEmpty();
        other.heard(port);
        assertThat(pass(29, node, other)).isEmpty();
        assertThat(pass(40, node, other)).containsExactly(WARN, FAIL);
    }

    @Test
    void aRestartChangesNoStatusHoweverLongItTakes() {
        node.heard(port);
        pass(0, node);
        clock.advance(Duration.ofDays(1));
        SubscriberMonitors restarted = new SubscriberMonitors(database, USUAL, clock);
        assertThat(pass(29, restarted)).isEmpty();
        assertThat(pass(31, restarted)).containsExactly(WARN, FAIL);

        assertThat(pass(70, new SubscriberMonitors(database, USUAL, clock))).isEmpty();
    }

    @Test
    void timeInWhichTheNodeCouldNotCheckIsNotHeldAgainstAPort() {
        clock.advance(Duration.ofMinutes(10));
        assertThat(pass(29, node)).isEmpty();
    }

    @Test
    void aDisabledPortIsNeitherPingedNorWatchedAndBeginsAfresh() {
        assertThat(pass(60, node)).containsExactly(WARN, FAIL);
        database.update("update belfry_subscription set enabled = false where owner = ?", owner);
        assertThat(pass(5, node)).isEmpty();
        assertThat(node.of(owner)).isEmpty();
        assertThat(node.ports()).doesNotContain(port);

        database.update("update belfry_subscription set enabled = true where owner = ?", owner);
        assertThat(node.of(owner)).extracting(Monitor::status).containsExactly(OK);
        assertThat(pass(29, node)).isEmpty();
    }

    @Test
    void anOutageThatNodesSeeAtDifferentTimesIsOneChangeEachWay() {
        ServiceMonitors first = new ServiceMonitors(database, USUAL);
        ServiceMonitors second = new ServiceMonitors(database, USUAL);
        assertThat(report(first, true)).isEmpty();
        assertThat(report(first, false)).containsExactly(FAIL);
        assertThat(report(second, true)).isEmpty();
        assertThat(report(second, false)).isEmpty();
        assertThat(report(first, true)).isEmpty();
        assertThat(report(second, true)).containsExactly(OK);
    }

    @Test
    void aDeadNodesComplaintLapses() {
        assertThat(report(new ServiceMonitors(database, USUAL), false)).containsExactly(FAIL);
        database.update("update belfry_node_trouble set seen_at = now() - interval '1 minute'");
        assertThat(report(new ServiceMonitors(database, USUAL), true)).containsExactly(OK);
    }

    @ParameterizedTest
    @CsvSource({"true, WARN, FAIL, WARN", "true, FAIL, FAIL, FAIL", "true, OK, FAIL, OK", "false, FAIL, WARN, WARN"})
    void aLostConnectionCountsAsTheSettingsSay(
            boolean permanent, HealthStatus impact, HealthStatus status, HealthStatus health) {
        NodeMonitors monitors = new NodeMonitors(policy(permanent, impact), clock);
        monitors.connected(false);
        assertThat(Monitor.worst(monitors.read(), Monitor.Type.CONNECTION)).isEqualTo(status);
        assertThat(HealthStatus.of(monitors.read())).isEqualTo(health);
    }

    /** Has the nodes check now and after each second, and returns the statuses that they announced for the port. */
    private List<HealthStatus> pass(int seconds, SubscriberMonitors... nodes) {
        List<StatusChange> changes = new ArrayList<>();
        for (int second = 0; second <= seconds; second++) {
            clock.advance(Duration.ofSeconds(second == 0 ? 0 : 1));
            for (SubscriberMonitors each : nodes) {
                changes.addAll(database.inTransaction(each::check));
            }
        }
        return changes.stream()
                .filter(change -> change.owner().equals(owner))
                .map(StatusChange::to)
                .toList();
    }

    private List<HealthStatus> report(ServiceMonitors cluster, boolean connected) {
        NodeMonitors own = new NodeMonitors(USUAL, clock);
        own.connected(connected);
        return database.inTransaction(() -> cluster.report(own.read())).stream()
                .map(StatusChange::to)
                .toList();
    }

    static MonitorPolicy policy(boolean permanent, HealthStatus impact) {
        return new MonitorPolicy(
                Duration.ofSeconds(10),
                Duration.ofSeconds(5),
                Duration.ofSeconds(30),
                Duration.ofSeconds(60),
                Duration.ofSeconds(10),
                Duration.ofSeconds(60),
                new MonitorPolicy.DeliveryWaits(Duration.ofSeconds(10), Duration.ofSeconds(60)),
                new MonitorPolicy.BacklogSizes(100, 1),
                permanent,
                Arrays.stream(Monitor.Type.values()).collect(Collectors.toMap(type -> type, type -> impact)));
    }
}
