package org.belfry.service.operations.trace;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.selector.Explanation;
import org.belfry.service.access.Caller;
import org.belfry.service.access.Role;
import org.belfry.service.delivery.Delivery;
import org.belfry.service.delivery.DeliveryHistory;
import org.belfry.service.delivery.DeliveryState;
import org.belfry.service.delivery.PortQueues;
import org.belfry.service.events.store.Queries;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.text.Names;
import org.belfry.service.platform.text.Selectors;
import org.belfry.service.routing.journal.Entry;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.Membership;
import org.belfry.service.routing.journal.Notification;
import org.belfry.service.routing.journal.Sequencer;
import org.jspecify.annotations.Nullable;

/** Puts an event's trace together from the store, the journal, the record of deliveries and the broker. */
@ApplicationScoped
public class Tracer {
    @Inject
    Database database;

    @Inject
    Queries queries;

    @Inject
    Sequencer sequencer;

    @Inject
    Journal journal;

    @Inject
    DeliveryHistory history;

    /** The event that is traced, with its changes and its recorded deliveries by the id of their subscription. */
    private record Subject(
            Caller caller, String id, CommonBaseEvent event, List<Entry> entries, Map<Long, List<Delivery>> recorded) {}

    /** With {@code only}, the trace has just that subscription and its group. */
    public Trace trace(Caller caller, String id, @Nullable String only) {
        if (!Names.isStorable(id)) {
            throw Names.notFound("event", id);
        }
        String owner = caller.owner();
        Optional<CommonBaseEvent> stored = queries.get(owner, id);
        sequencer.settle(owner);
        List<Entry> entries = journal.ofEvent(owner, id);
        CommonBaseEvent event = stored.or(() -> lastState(entries)).orElseThrow(() -> Names.notFound("event", id));
        List<TracedSubscription> subscriptions =
                database.list(TracedSubscription.OF_OWNER, TracedSubscription::read, owner).stream()
                        .filter(subscription ->
                                only == null || subscription.name().equals(only))
                        .toList();
        if (only != null && subscriptions.isEmpty()) {
            throw Names.notFound("subscription", only);
        }
        // A replay reaches back before a subscription's start, so none of the entries is left out here.
        List<String> notificationIds = subscriptions.stream()
                .flatMap(subscription ->
                        entries.stream().flatMap(entry -> subscription.view().notificationOf(entry).stream()))
                .map(Notification::id)
                .toList();
        Subject subject = new Subject(caller, id, event, entries, history.ofEvent(owner, id, notificationIds));
        return new Trace(
                id,
                event.getRevision(),
                stored.isEmpty(),
                database.list(
                        "select name, selector from belfry_event_group where owner = ? and ? in ('', name) order by name",
                        row -> group(
                                row.getString(1),
                                Selectors.stored(row.getString(2)).explain(event)),
                        owner,
                        only == null
                                ? ""
                                : subscriptions
                                        .get(0)
                                        .view()
                                        .current()
                                        .membership()
                                        .group()),
                subscriptions.stream()
                        .map(subscription -> traceOf(subscription, subject))
                        .toList());
    }

    private static Optional<CommonBaseEvent> lastState(List<Entry> entries) {
        return entries.stream()
                .reduce((earlier, later) -> later)
                .map(last -> Objects.requireNonNull(last.after() == null ? last.before() : last.after()));
    }

    private static Trace.Group group(String name, Explanation explanation) {
        return new Trace.Group(name, explanation.matches(), explanation.reason(), explanation.failed());
    }

    private Trace.Subscription traceOf(TracedSubscription subscription, Subject subject) {
        Membership membership = subscription.view().current().membership();
        Explanation ofGroup = membership.groupSelector().explain(subject.event());
        Explanation verdict = ofGroup.matches() ? membership.selector().explain(subject.event()) : ofGroup;
        List<Notification> unfiltered = subscription.unfilteredNotificationsOf(subject.entries());
        List<Notification> notifications =
                unfiltered.stream().filter(one -> one.skipReason().isEmpty()).toList();
        List<Delivery> deliveries = deliveries(subscription, subject, notifications);
        List<Delivery> shown = deliveries.stream()
                .filter(delivery -> delivery.state() != DeliveryState.DISCARDED)
                .toList();
        String reason;
        if (verdict.matches()) {
            reason = TraceSummary.of(subscription, !subject.entries().isEmpty(), unfiltered, deliveries);
            boolean waits = deliveries.stream().anyMatch(delivery -> delivery.state() == DeliveryState.PENDING)
                    || notifications.stream().anyMatch(one -> one.entry().position() > subscription.sent());
            if (subscription.isPort()
                    && waits
                    && new PortQueues(subject.caller().owner(), subscription.name()).lacksConsumer()) {
                reason += ". No consumer is bound to the port";
            }
        } else if (ofGroup.matches()) {
            reason = "The subscription's own selector leaves it out: " + verdict.reason();
        } else {
            reason = "It is not in the group '" + membership.group() + "': " + verdict.reason();
        }
        return new Trace.Subscription(
                subscription.name(),
                membership.group(),
                subscription.targetType(),
                subscription.enabled(),
                verdict.matches(),
                reason,
                verdict.failed(),
                notifications.stream()
                        .map(n -> new Trace.Notified(
                                n.id(),
                                n.type(),
                                n.entry().revision(),
                                n.entry().time()))
                        .toList(),
                unfiltered.stream().flatMap(Tracer::skipped).toList(),
                subject.caller().has(Role.ADMIN)
                        ? shown
                        : shown.stream().map(Delivery::withoutOutput).toList());
    }

    private List<Delivery> deliveries(
            TracedSubscription subscription, Subject subject, List<Notification> notifications) {
        if (notifications.isEmpty() || !subscription.isPort()) {
            return subject.recorded().getOrDefault(subscription.id(), List.of());
        }
        PortQueues.Found found = new PortQueues(subject.caller().owner(), subscription.name()).ofEvent(subject.id());
        List<Delivery> deliveries = new ArrayList<>(found.deliveries());
        deliveries.addAll(subject.recorded().getOrDefault(subscription.id(), List.of()));
        for (Notification notification : notifications) {
            // What the broker was sent, and no longer has, was consumed unless it was discarded.
            if (found.complete()
                    && notification.entry().position() <= subscription.sent()
                    && deliveries.stream().noneMatch(held -> held.id().equals(notification.id()))) {
                deliveries.add(consumed(notification));
            }
        }
        deliveries.sort(Comparator.comparingLong(Delivery::revision));
        return deliveries;
    }

    private static Stream<Trace.Skipped> skipped(Notification one) {
        return one
                .skipReason()
                .map(reason -> new Trace.Skipped(
                        one.type(), one.entry().revision(), one.entry().time(), reason))
                .stream();
    }

    private static Delivery consumed(Notification notification) {
        Entry entry = notification.entry();
        return new Delivery(
                notification.id(),
                notification.type().name(),
                entry.eventId(),
                entry.revision(),
                DeliveryState.DELIVERED,
                false,
                entry.time(),
                null,
                null,
                List.of());
    }
}
