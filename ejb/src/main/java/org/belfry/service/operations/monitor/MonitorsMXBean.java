package org.belfry.service.operations.monitor;

import java.util.Map;

/** The monitors in JMX, as {@code org.belfry:type=Monitors}. A status is {@code ok}, {@code warn} or {@code fail}. */
public interface MonitorsMXBean {
    /** The worst of all monitors, each counted as no worse than its impact. */
    String getHealth();

    String getConnection();

    String getPublisher();

    /** The worst of all owners' relay monitors. */
    String getRelay();

    /** The worst of all delivery monitors. */
    String getDelivery();

    /** The status of each listener port's monitor, by {@code owner/port}. */
    Map<String, String> getSubscribers();
}
