package org.belfry.example.shop;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A row of the order table. */
@Entity
@Table(name = "shop_order")
public class StoredOrder {
    @Id
    String id;

    String item;
    int quantity;

    protected StoredOrder() {}

    StoredOrder(Order order) {
        id = order.id();
        item = order.item();
        quantity = order.quantity();
    }

    Order toOrder() {
        return new Order(id, item, quantity);
    }
}
