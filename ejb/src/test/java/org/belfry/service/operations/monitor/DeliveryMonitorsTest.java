package org.belfry.service.operations.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.service.operations.monitor.HealthStatus.FAIL;
import static org.belfry.service.operations.monitor.HealthStatus.OK;
import static org.belfry.service.operations.monitor.HealthStatus.WARN;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.belfry.service.platform.database.LocalDatabase;
import org.belfry.service.platform.lifecycle.SettableClock;
import org.belfry.service.platform.text.Ids;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DeliveryMonitorsTest {
    private static final MonitorPolicy POLICY = MonitorsTest.policy(true, WARN);
    private static final String FAILURE = "{\"time\": \"2026-01-01T00:00:00Z\", \"error\": \"no\\n\\u0000way\"}";

    private final LocalDatabase database = new LocalDatabase();
    private final SettableClock clock = new SettableClock();
    private final String owner = "o" + Ids.random(4);
    private final List<DeliveryMonitors> nodes =
            List.of(new DeliveryMonitors(database, POLICY, clock), new DeliveryMonitors(database, POLICY, clock));
    private long hook;

    @BeforeEach
    void subscribe() {
        database.update("insert into belfry_owner values (?, null, now())", owner);
        database.update("insert into belfry_event_group (owner, name, view) values (?, 'all', '')", owner);
        hook = database.number("""
                insert into belfry_subscription (owner, name, group_name, enabled, backfill, target_type, target, view,
                                                 started_after, epoch, rules_version)
                values (?, 'hook', 'all', true, false, 'webhook', '{}', '', 0, 0, 0) returning id""", owner);
        database.update("insert into belfry_delivery_queue (subscription_id) values (?)", hook);
        assertThat(pass(0)).isEmpty();
    }

    @AfterEach
    void unsubscribe() {
        database.update("delete from belfry_delivery where subscription_id = ?", hook);
        database.update("delete from belfry_delivery_queue where subscription_id = ?", hook);
        database.update("delete from belfry_subscription where id = ?", hook);
    }

    @Test
    void anOutageWarnsFailsAndEndsOnceInACluster() {
        failed("a", "pending");
        assertThat(pass(5)).isEmpty();
        failed("b", "pending");
        assertThat(pass(5)).containsExactly(WARN);
        assertThat(pass(45)).isEmpty();
        assertThat(pass(5)).containsExactly(FAIL);
        assertThat(nodes.get(0).of(owner))
                .extracting(Monitor::detail)
                .containsExactly("Deliveries are failing: no  way");

        delivered("a");
        assertThat(pass(10)).isEmpty();
        delivered("b");
        assertThat(pass(10)).containsExactly(OK);
    }

    @Test
    void aFailureThatIsSoonMendedIsNoChange() {
        failed("a", "pending");
        assertThat(pass(5)).isEmpty();
        delivered("a");
        assertThat(pass(15)).isEmpty();
    }

    @Test
    void aReceiverThatTakesOtherDeliveriesOnlyWarns() {
        failed("a", "pending");
        assertThat(pass(40)).containsExactly(WARN);
        delivered("b");
        assertThat(pass(40)).isEmpty();
    }

    @Test
    void deadLettersWarnUntilTheyAreDeliveredAndNotLessWhileTheyAreRetried() {
        failed("a", "dead");
        assertThat(pass(70)).containsExactly(WARN);
        database.update("update belfry_delivery set state = 'pending' where subscription_id = ?", hook);
        assertThat(pass(5)).isEmpty();
        delivered("a");
        assertThat(pass(0)).containsExactly(OK);
    }

    @Test
    void theMonitorsOwnEventsChangeNothing() {
        failed(eventOf("hook"), "dead");
        failed(eventOf("hook"), "pending");
        failed(eventOf("other"), "pending");
        assertThat(pass(70)).isEmpty();

        failed(eventOf("hook2"), "dead");
        assertThat(pass(70)).containsExactly(WARN);
    }

    @Test
    void aSubscriptionThatBelfryDisabledFailsAndOneThatAUserDisabledDoesNot() {
        failed("a", "pending");
        database.update("update belfry_subscription set enabled = false where id = ?", hook);
        assertThat(pass(70)).isEmpty();
        database.update("update belfry_subscription set disabled_reason = 'Gone' where id = ?", hook);
        assertThat(pass(5)).containsExactly(FAIL);
    }

    private String eventOf(String subscription) {
        return new StatusChange(owner, Monitor.Type.DELIVERY, subscription, OK, WARN, "")
                .toEvent()
                .getGlobalInstanceId();
    }

    private void failed(String eventId, String state) {
        database.update("""
                insert into belfry_delivery (subscription_id, event_id, epoch, notification_id, type, revision, state,
                                             created_at, attempts, body)
                values (?, ?, 0, ?, 'CREATE', 1, ?, now(), array[?], '{}')""", hook, eventId, eventId, state, FAILURE);
    }

    private void delivered(String eventId) {
        database.update(
                "update belfry_delivery set state = 'delivered', body = null where subscription_id = ? and event_id = ?",
                hook,
                eventId);
        database.update("update belfry_delivery_queue set delivered = delivered + 1 where subscription_id = ?", hook);
    }

    /** Both nodes check now, and then every five seconds. */
    private List<HealthStatus> pass(int seconds) {
        List<StatusChange> changes = new ArrayList<>();
        for (int second = 0; second <= seconds; second += 5) {
            clock.advance(Duration.ofSeconds(second == 0 ? 0 : 5));
            nodes.forEach(node -> changes.addAll(database.inTransaction(node::check)));
        }
        return changes.stream()
                .filter(change -> change.owner().equals(owner))
                .map(StatusChange::to)
                .toList();
    }
}
