package org.belfry.service.delivery;

import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.DataPointSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.logging.Logger;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.DeliveryObserver;
import org.belfry.internal.link.Link;
import org.belfry.service.access.AdminChange;
import org.belfry.service.delivery.sender.DeliveryPolicy;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.lifecycle.Phase;
import org.belfry.service.routing.journal.Notification;
import org.belfry.service.routing.subscription.ListenerPortType;

/**
 * Counts this node's attempts, and measures the time from a change to its delivery. The histogram has no label for the
 * subscription, as each would cost twenty series.
 */
@ApplicationScoped
public class DeliveryMetrics implements DeliveryObserver {
    private static final Logger LOG = Logger.getLogger(DeliveryMetrics.class.getName());

    private enum Outcome {
        DELIVERED,
        FAILED,
        DEAD;

        private final String label = name().toLowerCase(Locale.ROOT);
    }

    private final Counter attempts = Counter.builder()
            .name("belfry_delivery_attempts_total")
            .help("This node's attempts: delivered, failed and to be tried again, or failed and now dead.")
            .labelNames("owner", "subscription", "type", "outcome")
            .withoutExemplars()
            .build();

    private final Histogram latency = Histogram.builder()
            .name("belfry_delivery_latency_seconds")
            .help("The time from a change to its delivery by this node.")
            .labelNames("owner", "type")
            .classicOnly()
            .classicUpperBounds(0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300, 1800, 7200, 86400)
            .withoutExemplars()
            .build();

    @Inject
    Database database;

    @Inject
    Clock clock;

    void start(@Observes Phase.Started started) {
        Link.setObserver(this);
    }

    void stop(@Observes Phase.Stopping stopping) {
        Link.setObserver(null);
    }

    /** Other nodes forget a deleted subscription at their next scrape. */
    void changed(@Observes AdminChange change) {
        if (change.kind().equals("subscription") && change.after() == null) {
            database.afterCommit(() -> attempts.removeIf(labels ->
                    labels.get(0).equals(change.owner()) && labels.get(1).equals(change.name())));
        }
    }

    /** A notification was written to the reader of a feed or stream, whose kind is {@code type}. */
    public void sent(String owner, String type, Notification notification) {
        observe(owner, type, notification.entry().time(), clock.instant());
    }

    @Override
    public void consumed(String address, String bodyStart) {
        String owner = Addresses.ownerOf(address);
        String port = Addresses.portOf(address).orElse(null);
        if (port != null) {
            count(owner, port, ListenerPortType.NAME, Outcome.DELIVERED);
        }
        Notification.timeIn(bodyStart)
                .ifPresent(
                        time -> observe(owner, port == null ? "topic" : ListenerPortType.NAME, time, clock.instant()));
    }

    @Override
    public void failed(String address, boolean dead) {
        Addresses.portOf(address)
                .ifPresent(port -> count(
                        Addresses.ownerOf(address), port, ListenerPortType.NAME, dead ? Outcome.DEAD : Outcome.FAILED));
    }

    /** These results have been committed. */
    void recorded(SubscriptionTarget target, List<CompletedAttempt> results, DeliveryPolicy policy) {
        for (CompletedAttempt result : results) {
            Outcome outcome = Outcome.DELIVERED;
            if (result.outcome().delivered()) {
                Notification.timeIn(result.delivery().body())
                        .ifPresent(time -> observe(target.owner(), target.type(), time, result.ended()));
            } else {
                outcome = result.retryAt(policy).isPresent() ? Outcome.FAILED : Outcome.DEAD;
            }
            count(target.owner(), target.name(), target.type(), outcome);
        }
    }

    /**
     * The metrics of some owners. Each of their subscriptions has its series from the start, since Prometheus sees no
     * increase in a series's first sample.
     *
     * @param subscriptions by owner, the type of each subscription by its name
     */
    public List<MetricSnapshot> collect(Map<String, Map<String, String>> subscriptions) {
        attempts.removeIf(labels -> {
            Map<String, String> types = subscriptions.get(labels.get(0));
            return types != null && !labels.get(2).equals(types.get(labels.get(1)));
        });
        subscriptions.forEach((owner, types) -> types.forEach((name, type) -> {
            latency.initLabelValues(owner, type);
            for (Outcome outcome : Outcome.values()) {
                attempts.initLabelValues(owner, name, type, outcome.label);
            }
        }));
        CounterSnapshot counted = attempts.collect();
        HistogramSnapshot timed = latency.collect();
        return List.of(
                new CounterSnapshot(counted.getMetadata(), ofOwners(counted.getDataPoints(), subscriptions.keySet())),
                new HistogramSnapshot(timed.getMetadata(), ofOwners(timed.getDataPoints(), subscriptions.keySet())));
    }

    private static <T extends DataPointSnapshot> List<T> ofOwners(List<T> series, Set<String> owners) {
        return series.stream()
                .filter(one -> owners.contains(one.getLabels().get("owner")))
                .toList();
    }

    private void count(String owner, String subscription, String type, Outcome outcome) {
        attempts.labelValues(owner, subscription, type, outcome.label).inc();
        LOG.fine(() -> owner + ": An attempt for " + subscription + " ended as " + outcome.label);
    }

    /** The change may have been timed by another node, whose clock is ahead. */
    private void observe(String owner, String type, Instant changed, Instant delivered) {
        Duration took = Duration.between(changed, delivered);
        latency.labelValues(owner, type).observe(took.isNegative() ? 0 : took.getSeconds() + took.getNano() / 1e9);
    }
}
