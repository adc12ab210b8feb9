package org.belfry.service.platform.database;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import java.util.function.Supplier;

/** Runs plain Java in a transaction of the container. Use it through {@link Database}. */
@Stateless
public class Transactions {
    @TransactionAttribute(TransactionAttributeType.REQUIRED)
    public <T> T required(Supplier<T> work) {
        return DatabaseFailure.carry(work);
    }
}
