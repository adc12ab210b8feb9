package org.belfry.host;

import java.lang.management.ManagementFactory;
import java.util.Objects;
import javax.management.JMException;
import javax.management.ObjectName;

/** Asks Payara's pool manager when it is read. Payara's own monitoring would add work to every use of the pool. */
final class ConnectionPool implements ConnectionPoolMXBean {
    static final String NAME = "belfry";

    private static final String MANAGER = "com.sun.enterprise.resource.pool.PoolManager";
    private static final String STATUS = "com.sun.enterprise.resource.pool.PoolStatus";

    private final Object manager;
    private final Object pool = Payara.create("org.glassfish.resourcebase.resources.api.PoolInfo", NAME);
    private final int max;

    private ConnectionPool(Payara payara, int max) {
        this.manager = payara.service(MANAGER);
        this.max = max;
    }

    static void register(Payara payara, int max) {
        try {
            ManagementFactory.getPlatformMBeanServer()
                    .registerMBean(new ConnectionPool(payara, max), new ObjectName("org.belfry:type=ConnectionPool"));
        } catch (JMException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public int getInUse() {
        return count("getNumConnUsed");
    }

    @Override
    public int getIdle() {
        return count("getNumConnFree");
    }

    @Override
    public int getMax() {
        return max;
    }

    /** There is no status until the pool's first use. */
    private int count(String getter) {
        Object status = Payara.call(MANAGER, manager, "getPoolStatus", pool);
        return status == null ? 0 : (Integer) Objects.requireNonNull(Payara.call(STATUS, status, getter));
    }
}
