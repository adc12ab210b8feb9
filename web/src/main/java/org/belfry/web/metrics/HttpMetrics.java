package org.belfry.web.metrics;

import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.Unit;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Set;
import java.util.logging.Logger;

/** Counts and times requests. No label holds text that a caller chose, so the number of series is bounded. */
@ApplicationScoped
public class HttpMetrics {
    /** The request attribute that holds its route's template, such as {@code /api/v1/events/{id}}. */
    public static final String ROUTE = HttpMetrics.class.getName() + ".route";

    private static final Logger LOG = Logger.getLogger(HttpMetrics.class.getName());
    private static final Set<String> METHODS = Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS");

    private final Counter requests = Counter.builder()
            .name("belfry_http_requests_total")
            .help("HTTP requests that this node has answered.")
            .labelNames("method", "route", "status")
            .withoutExemplars()
            .build();

    private final Histogram durations = Histogram.builder()
            .name("belfry_http_request_duration_seconds")
            .help("The time that it took to answer them.")
            .labelNames("method", "route")
            .classicOnly()
            .classicUpperBounds(0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 30)
            .withoutExemplars()
            .build();

    void answered(String method, String route, int status, long nanos) {
        String known = METHODS.contains(method) ? method : "other";
        requests.labelValues(known, route, Integer.toString(status)).inc();
        durations.labelValues(known, route).observe(Unit.nanosToSeconds(nanos));
        LOG.fine(() -> known + " " + route + " was answered with " + status + " in " + nanos / 1_000_000 + " ms");
    }

    List<MetricSnapshot> collect() {
        return List.of(requests.collect(), durations.collect());
    }
}
