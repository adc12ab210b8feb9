package org.belfry.acceptance.shops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.await;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Waiting;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer.OrderAnnotation;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** {@code -Dacceptance.seed=N} gives other orders and other kills, and {@code -Dacceptance.rounds=N} more kills. */
@Tag("slow")
@Tag("launcher")
@TestMethodOrder(OrderAnnotation.class)
class SpringShopTest {
    private static final long SEED =
            Long.parseLong(System.getProperty("acceptance.seed", "1").split(",")[0]);
    private static final int ROUNDS = Integer.getInteger("acceptance.rounds", 2);

    /** Notes each committed write of the two tables. A change that is applied twice is noted twice. */
    private static final String HISTORY = """
            create table history (step serial, of_table text, id text, change text);
            create function note() returns trigger language plpgsql as $$ begin
                insert into history (of_table, id, change)
                values (tg_table_name, coalesce(new.id, old.id), concat_ws(' ', tg_op, new.item, new.quantity));
                return null;
            end $$;
            create trigger note after insert or update or delete on shop_order for each row execute function note();
            create trigger note after insert or update or delete on shop_picking_list for each row execute function note()""";

    /** Makes the listener's commits wait while advisory lock 1 is held. A repeated removal would leave no trace. */
    private static final String COMMIT_DELAY = """
            create function delay() returns trigger language plpgsql as $$ begin
                perform pg_advisory_xact_lock_shared(1);
                return null;
            end $$;
            create constraint trigger delay after insert or update on shop_picking_list
                initially deferred for each row execute function delay()""";

    private static SpringShop shop;

    @BeforeAll
    static void start() {
        shop = new SpringShop();
    }

    @AfterAll
    static void stop() {
        if (shop != null) {
            shop.close();
        }
    }

    @Test
    @Order(1)
    void thePickingListFollowsCommittedOrders() {
        shop.customer().checkAnOrdersLife(shop.belfry().admin());
    }

    @Test
    @Order(2)
    void throughRandomKillsEachCommittedChangeIsAppliedOnceAndInOrder() throws SQLException {
        Random random = new Random(SEED);
        shop.sql(HISTORY);
        shop.sql(COMMIT_DELAY);
        shop.forwarder().start();

        try (RandomOrders orders = new RandomOrders(shop.customer(), SEED)) {
            awaitMoreApplied(20);
            killBetweenCommitAndAcknowledgement();
            for (List<Child> victims : kills(random)) {
                awaitMoreApplied(20 + random.nextInt(100));
                victims.forEach(Child::kill);
                victims.forEach(Child::start);
            }
            awaitMoreApplied(20);
            assertThat(orders.rolledBack()).isPositive();
        }

        await().untilAsserted(() -> {
            assertThat(shop.sql("select concat(id, refusal) from belfry_app_outbox"))
                    .isEmpty();
            assertSame(rows("shop_picking_list"), rows("shop_order"));
        });
        await().untilAsserted(() -> assertSame(histories("shop_picking_list"), histories("shop_order")));
        assertSame(
                shop.belfry().admin().all("events?group=orders").stream()
                        .map(event -> event.path("data"))
                        .map(order -> order.path("id").asText() + " "
                                + order.path("item").asText() + " " + order.path("quantity"))
                        .toList(),
                rows("shop_order"));
        assertThat(shop.belfry().admin().all("subscriptions/picking-list/deliveries?state=dead"))
                .isEmpty();
    }

    /**
     * Makes sure that an applied notification comes again, which a random kill does only by chance. PostgreSQL finishes
     * a commit whose client has died.
     */
    private static void killBetweenCommitAndAcknowledgement() throws SQLException {
        try (Connection connection = shop.connect();
                Statement statement = connection.createStatement()) {
            statement.execute("select pg_advisory_lock(1)");
            await().until(() -> !shop.sql(
                            "select pid from pg_locks where locktype = 'advisory' and objid = 1 and not granted")
                    .isEmpty());
            shop.application().kill();
        }
        shop.application().start();
    }

    /** Killing the application kills its own forwarder and its listener too. */
    private static List<List<Child>> kills(Random random) {
        List<List<Child>> kills = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            kills.add(List.of(shop.belfry().launcher()));
            kills.add(List.of(shop.application()));
            kills.add(List.of(shop.forwarder()));
            kills.add(List.of(shop.application(), shop.forwarder()));
        }
        Collections.shuffle(kills, random);
        return kills;
    }

    /** So the next kill meets a system that is at work again. */
    private static void awaitMoreApplied(int changes) {
        shop.belfry().awaitReady();
        shop.application().awaitOutput("Started ShopApplication");
        long goal = applied() + changes;
        await().atMost(Waiting.LONG).until(() -> applied() >= goal);
    }

    private static long applied() {
        return Long.parseLong(shop.sql("select count(*) from history where of_table = 'shop_picking_list'")
                .get(0));
    }

    private static List<String> rows(String table) {
        return shop.sql("select concat_ws(' ', id, item, quantity) from " + table);
    }

    /** For each order, its changes in order. */
    private static List<String> histories(String table) {
        return shop.sql("select id || ': ' || string_agg(change, ', ' order by step) from history where of_table = '"
                + table + "' group by id");
    }

    private static void assertSame(List<String> actual, List<String> expected) {
        assertThat(actual).as("seed %d", SEED).isNotEmpty().containsExactlyInAnyOrderElementsOf(expected);
    }
}
