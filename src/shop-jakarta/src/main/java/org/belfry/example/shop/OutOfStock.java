package org.belfry.example.shop;

import jakarta.ejb.ApplicationException;

/** Rolls the transaction back. */
@ApplicationException(rollback = true)
public class OutOfStock extends RuntimeException {
    private static final long serialVersionUID = 1L;

    OutOfStock(Order order) {
        super("There are fewer than " + order.quantity() + " in stock");
    }
}
