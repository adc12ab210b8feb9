package org.belfry.example;

import jakarta.annotation.PostConstruct;
import jakarta.ejb.EJB;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;

/** Raises, updates and clears one alarm, in three transactions, whenever the application starts. */
@Singleton
@Startup
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class AlarmSimulator {
    @EJB
    DiskAlarms alarms;

    @PostConstruct
    void run() {
        String id = alarms.raise("/var is 90% full");
        alarms.worsen(id, "/var is full");
        alarms.clear(id);
    }
}
