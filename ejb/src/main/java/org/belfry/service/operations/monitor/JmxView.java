package org.belfry.service.operations.monitor;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.management.JMException;
import javax.management.ObjectName;
import org.belfry.service.platform.lifecycle.Phase;

/** Shows the monitors in the platform's MBean server while the service runs. */
@ApplicationScoped
public class JmxView implements MonitorsMXBean {
    private static final Logger LOG = Logger.getLogger(JmxView.class.getName());
    private static final String NAME = "org.belfry:type=Monitors";

    @Inject
    Monitors monitors;

    @Override
    public String getHealth() {
        return HealthStatus.of(monitors.all()).toString();
    }

    @Override
    public String getConnection() {
        return statusOf(Monitor.Type.CONNECTION);
    }

    @Override
    public String getPublisher() {
        return statusOf(Monitor.Type.PUBLISHER);
    }

    @Override
    public String getRelay() {
        return statusOf(Monitor.Type.RELAY);
    }

    @Override
    public String getDelivery() {
        return statusOf(Monitor.Type.DELIVERY);
    }

    @Override
    public Map<String, String> getSubscribers() {
        return monitors.subscriberStatuses();
    }

    void register(@Observes Phase.Started started) {
        try {
            ManagementFactory.getPlatformMBeanServer().registerMBean(this, new ObjectName(NAME));
        } catch (JMException e) {
            LOG.log(Level.WARNING, "The monitors will not show in JMX", e);
        }
    }

    void unregister(@Observes Phase.Stopping stopping) {
        try {
            ManagementFactory.getPlatformMBeanServer().unregisterMBean(new ObjectName(NAME));
        } catch (JMException e) {
            LOG.log(Level.FINE, "The monitors were not in JMX", e);
        }
    }

    private String statusOf(Monitor.Type type) {
        return Monitor.worst(monitors.all(), type).toString();
    }
}
