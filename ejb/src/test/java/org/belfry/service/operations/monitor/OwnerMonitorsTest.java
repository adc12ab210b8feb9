package org.belfry.service.operations.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.service.operations.monitor.HealthStatus.FAIL;
import static org.belfry.service.operations.monitor.HealthStatus.OK;
import static org.belfry.service.operations.monitor.HealthStatus.WARN;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.belfry.internal.link.Addresses;
import org.belfry.service.operations.status.Backlogs;
import org.belfry.service.platform.database.LocalDatabase;
import org.belfry.service.platform.lifecycle.SettableClock;
import org.belfry.service.platform.text.Ids;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnerMonitorsTest {
    private static final MonitorPolicy POLICY = MonitorsTest.policy(true, WARN);

    private final LocalDatabase database = new LocalDatabase();
    private final SettableClock clock = new SettableClock();
    private final String owner = "o" + Ids.random(4);
    private final RelayMonitors relays = new RelayMonitors(database, POLICY, clock);

    @BeforeEach
    void createOwner() {
        database.update("insert into belfry_owner values (?, null, now())", owner);
        database.update("insert into belfry_journal_head (owner) values (?)", owner);
        database.update("insert into belfry_relay_cursor (owner) values (?)", owner);
        database.update("insert into belfry_event_group (owner, name, view) values (?, 'all', '')", owner);
        database.update("""
                insert into belfry_subscription (owner, name, group_name, enabled, backfill, target_type, target, view,
                                                 started_after, epoch, rules_version)
                values (?, 'orders', 'all', false, false, 'listener-port', '{}', '', 0, 0, 0)""", owner);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            outbox  | insert into belfry_outbox (owner, event_id, revision, changed_at) values (?, 'e', 1, now()) \
                    | delete from belfry_outbox where owner = ?
            journal | update belfry_journal_head set head = 5 where owner = ? \
                    | update belfry_relay_cursor set sent = 1 where owner = ?""")
    void aStallAtAnyStageWarnsThenFailsAndEndsWithProgress(String stage, String stall, String progress) {
        assertThat(after(100)).isEqualTo(OK);
        database.update(stall, owner);
        assertThat(List.of(after(0), after(9), after(1), after(49), after(1)))
                .containsExactly(OK, OK, WARN, WARN, FAIL);
        assertThat(relays.of(owner).detail()).contains(stage);
        assertThat(relays.of("another").status()).isEqualTo(OK);
        assertThat(relays.worst().status()).isEqualTo(FAIL);
        assertThat(relays.worst().detail()).doesNotContain(owner, "orders");

        database.update(progress, owner);
        assertThat(after(1)).isEqualTo(OK);
    }

    @Test
    void aSubscriptionThatStaysBehindOnlyWarns() {
        database.update(
                "insert into belfry_catch_up select id, owner, 0 from belfry_subscription where owner = ?", owner);
        assertThat(List.of(after(0), after(9), after(1), after(600))).containsExactly(OK, OK, WARN, WARN);
        assertThat(relays.of(owner).detail()).contains("orders");
        assertThat(relays.worst().detail()).doesNotContain(owner, "orders");

        database.update("update belfry_catch_up set sent = 1 where owner = ?", owner);
        assertThat(after(1)).isEqualTo(OK);
    }

    @Test
    void aCheckThatHangsIsAStallToo() {
        relays.check();
        clock.advance(Duration.ofSeconds(15));
        assertThat(relays.of(owner).status()).isEqualTo(WARN);
        assertThat(after(0)).isEqualTo(OK);
    }

    @Test
    void eachLargeBacklogIsNamed() {
        Backlogs.Standing large = new Backlogs.Standing(
                101, 0, List.of(new Backlogs.OfSubscription("orders", "webhook", true, 102L, 0, 0, 2L, 0L, null)));
        Backlogs.Standing small = new Backlogs.Standing(100, 0, List.of());
        BacklogMonitors backlogs = new BacklogMonitors(
                database, key -> key.equals(owner) ? large : small, key -> 0, Map::of, POLICY, clock);

        backlogs.check();

        assertThat(backlogs.of(owner).status()).isEqualTo(WARN);
        assertThat(backlogs.of(owner).detail())
                .isEqualTo("101 changes wait for the relay; 102 notifications wait for orders;"
                        + " 2 dead letters are kept for orders");
    }

    @Test
    void aTopicsAbsentSubscriberDrawsAWarningForItsOwnerAlone() {
        Map<String, Long> topics =
                Map.of(Addresses.topic(owner, "orders"), 101L, Addresses.topic("other", "theirs"), 102L);
        BacklogMonitors backlogs = new BacklogMonitors(
                database, key -> new Backlogs.Standing(0, 0, List.of()), key -> 0, () -> topics, POLICY, clock);

        backlogs.check();

        assertThat(backlogs.of(owner).detail()).startsWith("101 notifications").endsWith(".group.orders");
    }

    private HealthStatus after(int seconds) {
        clock.advance(Duration.ofSeconds(seconds));
        relays.check();
        return relays.of(owner).status();
    }
}
