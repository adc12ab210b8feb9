package org.belfry.acceptance.sharing;

import jakarta.ejb.Stateless;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;

/** The server makes a persistence unit's tables only if something uses the unit. */
@Stateless
public class Shop {
    @PersistenceContext
    EntityManager entities;
}
