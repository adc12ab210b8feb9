package org.belfry.web.metrics;

import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.belfry.service.delivery.DeliveryMetrics;
import org.belfry.service.events.inbox.ParkedMessages;
import org.belfry.service.operations.monitor.HealthStatus;
import org.belfry.service.operations.monitor.Monitor;
import org.belfry.service.operations.monitor.Monitors;
import org.belfry.service.operations.status.Activity;
import org.belfry.service.operations.status.Backlogs;
import org.belfry.web.metrics.Samples.Family;

/** The status of some owners as Prometheus metrics. */
@ApplicationScoped
public class OwnerMetrics {
    private static final Family HEALTH = new Family("belfry_health", "0 ok, 1 warn, 2 fail.");
    private static final Family MONITOR = new Family("belfry_monitor_status", "0 ok, 1 warn, 2 fail.");
    private static final Family EVENTS = new Family("belfry_events_total", "Events published, updated and removed.");
    private static final Family BACKLOG =
            new Family("belfry_backlog", "Committed changes that the relay has not sent.");
    private static final Family LAG =
            new Family("belfry_lag_seconds", "The age of the oldest change that the relay has not sent.");
    private static final Family PARKED = new Family("belfry_parked_messages", "Inbox messages that were refused.");
    private static final Family ENABLED = ofSubscription("enabled", "1 if it is enabled.");
    private static final Family WAITING =
            ofSubscription("backlog", "Deliveries pending or messages that wait for the port.");
    private static final Family BEHIND =
            ofSubscription("behind", "Journal entries not yet checked against its selector.");
    private static final Family SUBSCRIPTION_LAG = ofSubscription("lag_seconds", "The age of the oldest that waits.");
    private static final Family DEAD = ofSubscription("dead_letters", "Dead letters.");
    private static final Family DELIVERED = ofSubscription("delivered_total", "Successful deliveries.");
    private static final Family CONSUMERS = ofSubscription("consumers", "Consumers attached to a listener port.");

    @Inject
    Monitors monitors;

    @Inject
    Activity activity;

    @Inject
    Backlogs backlogs;

    @Inject
    ParkedMessages parked;

    @Inject
    DeliveryMetrics deliveries;

    List<MetricSnapshot> collect(List<String> owners) {
        Map<String, Map<String, String>> subscriptions = new HashMap<>();
        Samples out = new Samples();
        List<Monitor> shown = new ArrayList<>(monitors.ofNode());
        shown.forEach(monitor -> out.add(
                MONITOR, number(monitor.status()), "monitor", monitor.type().toString()));
        for (String owner : owners) {
            for (Monitor monitor : monitors.ofOwner(owner)) {
                shown.add(monitor);
                List<String> labels =
                        new ArrayList<>(List.of("monitor", monitor.type().toString(), "owner", owner));
                if (monitor.subscription() != null) {
                    labels.addAll(List.of("subscription", monitor.subscription()));
                }
                out.add(MONITOR, number(monitor.status()), labels.toArray(String[]::new));
            }
            Backlogs.Standing standing = backlogs.of(owner);
            addOwner(out, owner, standing);
            subscriptions.put(
                    owner,
                    standing.subscriptions().stream()
                            .collect(Collectors.toMap(Backlogs.OfSubscription::name, Backlogs.OfSubscription::type)));
        }
        out.add(HEALTH, number(HealthStatus.of(shown)));
        return Stream.concat(out.snapshots().stream(), deliveries.collect(subscriptions).stream())
                .toList();
    }

    private void addOwner(Samples out, String owner, Backlogs.Standing standing) {
        Activity.Counts total = activity.total(owner);
        out.add(EVENTS, total.published(), "owner", owner, "change", "published");
        out.add(EVENTS, total.updated(), "owner", owner, "change", "updated");
        out.add(EVENTS, total.removed(), "owner", owner, "change", "removed");
        out.add(BACKLOG, standing.backlog(), "owner", owner);
        out.add(LAG, standing.lagSeconds(), "owner", owner);
        out.add(PARKED, parked.count(owner), "owner", owner);
        for (Backlogs.OfSubscription one : standing.subscriptions()) {
            String[] labels = {"owner", owner, "subscription", one.name(), "type", one.type()};
            out.add(ENABLED, one.enabled() ? 1 : 0, labels);
            out.add(WAITING, one.backlog(), labels);
            out.add(BEHIND, one.behind(), labels);
            out.add(SUBSCRIPTION_LAG, one.lagSeconds(), labels);
            out.add(DEAD, one.dead(), labels);
            out.add(DELIVERED, one.delivered(), labels);
            out.add(CONSUMERS, one.consumers(), labels);
        }
    }

    private static int number(HealthStatus status) {
        return switch (status) {
            case OK -> 0;
            case WARN -> 1;
            case FAIL -> 2;
        };
    }

    private static Family ofSubscription(String name, String help) {
        return new Family("belfry_subscription_" + name, help);
    }
}
