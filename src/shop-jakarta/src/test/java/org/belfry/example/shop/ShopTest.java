package org.belfry.example.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import java.util.List;
import java.util.Map;
import org.belfry.NotificationHelperFactory;
import org.belfry.test.InMemoryBelfry;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The real beans and the real MDB, with Belfry and the database in memory. */
class ShopTest {
    private final InMemoryBelfry belfry = new InMemoryBelfry();
    private final EntityManagerFactory database = Persistence.createEntityManagerFactory(
            "shop",
            Map.of(
                    "jakarta.persistence.transactionType", "RESOURCE_LOCAL",
                    "jakarta.persistence.jtaDataSource", "",
                    "jakarta.persistence.jdbc.url", "jdbc:h2:mem:shop"));
    private final EntityManager entities = database.createEntityManager();

    private final Orders orders = new Orders();
    private final PickingList pickingList = new PickingList();
    private final PickingListUpdater updater = new PickingListUpdater();

    @BeforeEach
    void injectAsTheContainerWould() {
        orders.entities = entities;
        orders.sink = belfry.sink();
        orders.events = belfry.access();
        pickingList.entities = entities;
        updater.helper = NotificationHelperFactory.create();
        updater.pickingList = pickingList;
        belfry.putGroup(PickingListUpdater.GROUP, PickingListUpdater.SELECTOR);
        entities.getTransaction().begin();
    }

    @AfterEach
    void closeTheDatabase() {
        entities.getTransaction().rollback();
        database.close();
    }

    @Test
    void thePickingListFollowsAnOrder() {
        Order placed = orders.place("tea", 2);
        assertThat(listAfterDelivery()).containsExactly(placed);

        Order changed = new Order(placed.id(), "tea", 5);
        orders.change(changed);
        assertThat(listAfterDelivery()).containsExactly(changed);

        orders.cancel(placed.id());
        assertThat(listAfterDelivery()).isEmpty();
    }

    @Test
    void anOrderOfNothingLeavesTheGroupAndSoTheList() {
        Order placed = orders.place("tea", 2);
        assertThat(listAfterDelivery()).containsExactly(placed);

        orders.change(new Order(placed.id(), "tea", 0));
        assertThat(listAfterDelivery()).isEmpty();
        assertThat(belfry.access().get(placed.id())).isPresent();
    }

    @Test
    void noOneHearsOfAnOrderThatIsRolledBack() {
        assertThatThrownBy(() -> belfry.inTransaction(() -> orders.place("tea", 5000)))
                .isInstanceOf(OutOfStock.class);

        assertThat(belfry.takeNotifications(PickingListUpdater.GROUP)).isEmpty();
    }

    private List<Order> listAfterDelivery() {
        belfry.deliver(PickingListUpdater.GROUP, updater);
        return pickingList.orders();
    }
}
