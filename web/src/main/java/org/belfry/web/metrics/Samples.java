package org.belfry.web.metrics;

import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers, in any order, values that are read at the time of a scrape. */
final class Samples {
    private static final String COUNTER = "_total";

    private final Map<Family, GaugeSnapshot.Builder> gauges = new HashMap<>();
    private final Map<Family, CounterSnapshot.Builder> counters = new HashMap<>();

    /** A metric. By Prometheus's convention, one whose name ends in {@code _total} is a counter. */
    record Family(String name, String help) {}

    /**
     * Adds a sample, unless its value is unknown.
     *
     * @param labels names and values in turn
     */
    void add(Family family, @Nullable Number value, String... labels) {
        if (value == null) {
            return;
        }
        if (family.name().endsWith(COUNTER)) {
            String stem = family.name().substring(0, family.name().length() - COUNTER.length());
            counters.computeIfAbsent(
                            family, key -> CounterSnapshot.builder().name(stem).help(key.help()))
                    .dataPoint(CounterDataPointSnapshot.builder()
                            .value(value.doubleValue())
                            .labels(Labels.of(labels))
                            .build());
        } else {
            gauges.computeIfAbsent(
                            family,
                            key -> GaugeSnapshot.builder().name(key.name()).help(key.help()))
                    .dataPoint(GaugeDataPointSnapshot.builder()
                            .value(value.doubleValue())
                            .labels(Labels.of(labels))
                            .build());
        }
    }

    List<MetricSnapshot> snapshots() {
        return Stream.<MetricSnapshot>concat(
                        gauges.values().stream().map(GaugeSnapshot.Builder::build),
                        counters.values().stream().map(CounterSnapshot.Builder::build))
                .toList();
    }
}
