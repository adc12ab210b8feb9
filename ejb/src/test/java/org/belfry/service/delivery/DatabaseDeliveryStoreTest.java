package org.belfry.service.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.belfry.internal.link.Broker;
import org.belfry.service.platform.database.LocalDatabase;
import org.belfry.service.platform.database.OpenTransaction;
import org.belfry.service.platform.database.ScratchDatabase;
import org.belfry.service.platform.lifecycle.SettableClock;
import org.belfry.service.routing.relay.DeliveryStore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DatabaseDeliveryStoreTest {
    private final LocalDatabase database = new LocalDatabase(ScratchDatabase.migrated());
    private final SettableClock clock = new SettableClock();
    private final List<Long> woken = new ArrayList<>();
    private long atBroker;
    private DeliveryStore store;

    @BeforeEach
    void subscribe() {
        database.update("""
                insert into belfry_owner values ('acme', null, now());
                insert into belfry_event_group (owner, name, view) values ('acme', 'all', '');
                insert into belfry_subscription
                select n, 'acme', n, 'all', null, true, null, false, 'webhook', '{}', '', 0, 0, 1 from generate_series(1, 2) n""");
        DeliveryEnqueuer enqueuer = new DeliveryEnqueuer();
        enqueuer.order = new EventOrder();
        enqueuer.database = enqueuer.order.database = database;
        enqueuer.clock = clock;
        Broker broker = (Broker) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Broker.class}, (proxy, depth, queue) -> atBroker);
        store = new DatabaseDeliveryStore(database, enqueuer, woken::add, () -> broker, clock, 3);
    }

    @Test
    void aSubscriptionAtTheLimitTakesNoMoreUntilSomeAreSent() {
        assertThat(store.hasRoom(1)).isTrue();
        add("a", "b");
        assertThat(store.hasRoom(1)).isTrue();
        add("c");

        assertThat(store.hasRoom(1)).isFalse();
        assertThat(store.hasRoom(2)).isTrue();
        database.update("update belfry_delivery set state = 'delivered' where event_id = 'a'");
        clock.advance(Duration.ofSeconds(6));
        assertThat(store.hasRoom(1)).isTrue();
    }

    @Test
    void deliveriesCommitWithTheRelaysTransaction() {
        new OpenTransaction(database, () -> add("a")).rollBack();
        assertThat(woken).isEmpty();

        new OpenTransaction(database, () -> add("b")).commit();

        assertThat(database.list("select event_id from belfry_delivery", row -> row.getString(1)))
                .containsExactly("b");
        assertThat(woken).containsExactly(1L);
    }

    @Test
    void whatTheFirstReleaseLeftAtTheBrokerGoesFirst() {
        database.update("insert into belfry_old_delivery_queue values (1)");
        atBroker = 1;
        assertThat(store.hasRoom(1)).isFalse();

        atBroker = 0;
        assertThat(store.hasRoom(1)).isTrue();
        assertThat(database.number("select count(*) from belfry_old_delivery_queue"))
                .isZero();
    }

    private void add(String... events) {
        store.add(
                1,
                0,
                Stream.of(events)
                        .map("{\"id\": \"%1$s\", \"globalInstanceId\": \"%1$s\"}"::formatted)
                        .toList());
    }
}
