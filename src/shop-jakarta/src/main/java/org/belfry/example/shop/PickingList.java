package org.belfry.example.shop;

import jakarta.ejb.Stateless;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;

/** The projection: the warehouse's own copy of the orders. A repeat of a change does no harm. */
@Stateless
public class PickingList {
    @PersistenceContext
    EntityManager entities;

    public List<Order> orders() {
        return entities
                .createQuery("select line from PickingLine line order by line.item, line.id", PickingLine.class)
                .getResultList()
                .stream()
                .map(PickingLine::toOrder)
                .toList();
    }

    public void put(Order order) {
        entities.merge(new PickingLine(order));
    }

    public void remove(String id) {
        PickingLine line = entities.find(PickingLine.class, id);
        if (line != null) {
            entities.remove(line);
        }
    }
}
