package org.belfry.test;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.EventPage;
import org.belfry.EventQuery;
import org.belfry.internal.event.Events;
import org.belfry.internal.selector.Selector;

/** The events that a query selects, as one transaction sees them. */
final class Selection {
    private static final Comparator<Place> OLDEST_FIRST =
            Comparator.comparing(Place::time).thenComparing(Place::id);

    private final EventQuery query;
    private final Selector group;
    private final Selector own;
    private final Transaction transaction;

    /** A place in the order of events. Its text is a page's cursor. */
    private record Place(Instant time, String id) {
        static Place of(CommonBaseEvent stored) {
            return new Place(
                    Objects.requireNonNull(stored.getCreationTime()).truncatedTo(ChronoUnit.MICROS),
                    Objects.requireNonNull(stored.getGlobalInstanceId()));
        }

        static Place parse(String cursor) {
            int end = Math.max(0, cursor.indexOf('_'));
            try {
                return new Place(Instant.parse(cursor.substring(0, end)), cursor.substring(end + 1));
            } catch (DateTimeParseException e) {
                throw new BelfryException(Reason.INVALID, "after must be the 'next' of an earlier page", e);
            }
        }

        String cursor() {
            return time + "_" + id;
        }
    }

    Selection(EventQuery query, Store store, Transaction transaction) {
        this.query = query;
        this.group = store.selectorOf(query.getGroup());
        this.own = Store.selector(query.getSelector());
        this.transaction = transaction;
    }

    boolean isEverything() {
        return group.equals(Selector.ALL)
                && own.equals(Selector.ALL)
                && query.getCreatedBefore() == null
                && query.getAssociatedWith() == null;
    }

    boolean matches(CommonBaseEvent event) {
        Instant before = query.getCreatedBefore();
        String associate = query.getAssociatedWith();
        return (before == null || Place.of(event).time().isBefore(before))
                && (associate == null || isAssociated(event, associate))
                && group.matches(event)
                && own.matches(event);
    }

    /** All pages, oldest first. */
    List<CommonBaseEvent> events() {
        return transaction.events().values().stream()
                .filter(this::matches)
                .sorted(Comparator.comparing(Place::of, OLDEST_FIRST))
                .toList();
    }

    EventPage page() {
        Comparator<Place> order = query.isNewestFirst() ? OLDEST_FIRST.reversed() : OLDEST_FIRST;
        String cursor = query.getAfter();
        Place after = cursor == null ? null : Place.parse(cursor);
        List<CommonBaseEvent> rest = events().stream()
                .filter(event -> after == null || order.compare(Place.of(event), after) > 0)
                .sorted(Comparator.comparing(Place::of, order))
                .toList();
        int limit = query.getLimit();
        return rest.size() <= limit
                ? new EventPage(rest, null)
                : new EventPage(
                        rest.subList(0, limit), Place.of(rest.get(limit - 1)).cursor());
    }

    private boolean isAssociated(CommonBaseEvent event, String id) {
        return Events.associatedIds(event).contains(id)
                || transaction
                        .get(id)
                        .map(Events::associatedIds)
                        .orElse(List.of())
                        .contains(event.getGlobalInstanceId());
    }
}
