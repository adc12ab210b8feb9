package org.belfry.example.shop;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A row of the warehouse's picking list, which only notifications change. */
@Entity
@Table(name = "shop_picking_list")
public class PickingLine {
    @Id
    String id;

    String item;
    int quantity;

    protected PickingLine() {}

    PickingLine(Order order) {
        id = order.id();
        item = order.item();
        quantity = order.quantity();
    }

    Order toOrder() {
        return new Order(id, item, quantity);
    }
}
