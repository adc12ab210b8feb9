package org.belfry.web.metrics;

import io.prometheus.metrics.instrumentation.jvm.JvmBufferPoolMetrics;
import io.prometheus.metrics.instrumentation.jvm.JvmGarbageCollectorMetrics;
import io.prometheus.metrics.instrumentation.jvm.JvmMemoryMetrics;
import io.prometheus.metrics.instrumentation.jvm.JvmRuntimeInfoMetric;
import io.prometheus.metrics.instrumentation.jvm.JvmThreadsMetrics;
import io.prometheus.metrics.instrumentation.jvm.ProcessMetrics;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import javax.management.InstanceNotFoundException;
import javax.management.JMException;
import javax.management.ObjectName;
import org.belfry.service.platform.database.Database;
import org.belfry.web.metrics.Samples.Family;
import org.jspecify.annotations.Nullable;

/** The metrics of what all owners share on this node: HTTP, the connection pool and the JVM. */
@ApplicationScoped
public class NodeMetrics {
    private static final Family CONNECTIONS = new Family("belfry_db_pool_connections", "The pool's open connections.");
    private static final Family MAX_CONNECTIONS =
            new Family("belfry_db_pool_max_connections", "The most connections that the pool opens.");

    private final PrometheusRegistry jvm = new PrometheusRegistry();

    @Inject
    HttpMetrics http;

    @Inject
    Database database;

    /** Not all of {@code JvmMetrics}: its allocation listener would stay in the JVM after an undeployment. */
    @PostConstruct
    void assemble() {
        JvmMemoryMetrics.builder().register(jvm);
        JvmBufferPoolMetrics.builder().register(jvm);
        JvmGarbageCollectorMetrics.builder().register(jvm);
        JvmThreadsMetrics.builder().register(jvm);
        JvmRuntimeInfoMetric.builder().register(jvm);
        ProcessMetrics.builder().register(jvm);
    }

    List<MetricSnapshot> collect() {
        Samples pool = new Samples();
        pool.add(CONNECTIONS, ofPool("InUse"), "state", "in_use");
        pool.add(CONNECTIONS, ofPool("Idle"), "state", "idle");
        pool.add(MAX_CONNECTIONS, ofPool("Max"));
        List<MetricSnapshot> all = new ArrayList<>(pool.snapshots());
        all.addAll(database.poolWaits().collect());
        all.addAll(http.collect());
        jvm.scrape().forEach(all::add);
        return all;
    }

    /** Only {@code belfry serve} registers this bean. Other servers have their own figures for their pools. */
    private static @Nullable Number ofPool(String attribute) {
        try {
            return (Number) ManagementFactory.getPlatformMBeanServer()
                    .getAttribute(new ObjectName("org.belfry:type=ConnectionPool"), attribute);
        } catch (InstanceNotFoundException anotherServer) {
            return null;
        } catch (JMException e) {
            throw new IllegalStateException("The connection pool's " + attribute + " cannot be read", e);
        }
    }
}
