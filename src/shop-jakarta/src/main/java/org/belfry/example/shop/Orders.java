package org.belfry.example.shop;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.util.Optional;
import java.util.UUID;
import org.belfry.CommonBaseEvent;
import org.belfry.EventAccess;
import org.belfry.EventSink;

/** Keeps one event for each order. Each method changes the row and the event in one transaction. */
@Stateless
public class Orders {
    private static final int STOCK = 1000;

    @PersistenceContext
    EntityManager entities;

    @Inject
    EventSink sink;

    @Inject
    EventAccess events;

    public Order place(String item, int quantity) {
        Order order = new Order(UUID.randomUUID().toString(), item, quantity);
        entities.persist(new StoredOrder(order));
        sink.publish(eventOf(order));
        reserveStock(order);
        return order;
    }

    /** Empty if there is no such order. */
    public Optional<Order> change(Order order) {
        return lock(order.id()).map(stored -> {
            stored.item = order.item();
            stored.quantity = order.quantity();
            events.put(eventOf(order));
            reserveStock(order);
            return order;
        });
    }

    public void cancel(String id) {
        lock(id).ifPresent(stored -> {
            entities.remove(stored);
            events.remove(id);
        });
    }

    /** The lock puts concurrent changes of the row and of the event in the same order. */
    private Optional<StoredOrder> lock(String id) {
        return Optional.ofNullable(entities.find(StoredOrder.class, id, LockModeType.PESSIMISTIC_WRITE));
    }

    /** An event named Order, with the order as its data. */
    private static CommonBaseEvent eventOf(Order order) {
        return CommonBaseEvent.of(order).toBuilder()
                .globalInstanceId(order.id())
                .build();
    }

    /** Stands for any later step that can fail. The rollback takes back the event together with the row. */
    private static void reserveStock(Order order) {
        if (order.quantity() > STOCK) {
            throw new OutOfStock(order);
        }
    }
}
