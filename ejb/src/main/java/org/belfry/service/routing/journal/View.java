package org.belfry.service.routing.journal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.change.NotificationType;
import org.belfry.internal.selector.Selector;
import org.belfry.service.platform.text.Ids;
import org.jspecify.annotations.Nullable;

/**
 * How a group or a subscription sees the journal. It keeps the selectors and options that it has had, so an entry means
 * the same whenever it is read: live, by a feed, in a replay or in a trace.
 *
 * @param key unique to this view; it starts the ids of its notifications
 * @param periods oldest first
 */
public record View(String key, List<Period> periods) {
    /** The selectors and options in force for positions above {@code after}, until the next period. */
    public record Period(
            long after,
            String group,
            @Nullable String groupSelector,
            @Nullable String selector,
            NotificationOptions options) {
        /** Release 1.0.0 stored no options. */
        public Period {
            options = Objects.requireNonNullElse(options, NotificationOptions.DEFAULT);
        }

        public Period(long after, String group, @Nullable String groupSelector, @Nullable String selector) {
            this(after, group, groupSelector, selector, NotificationOptions.DEFAULT);
        }

        public Membership membership() {
            return Membership.of(group, groupSelector, selector);
        }
    }

    /** A new view, which sees the past through its first selectors. */
    public static View of(String group, @Nullable String groupSelector, @Nullable String selector) {
        return of(group, groupSelector, selector, NotificationOptions.DEFAULT);
    }

    /** The same, with options. */
    public static View of(
            String group, @Nullable String groupSelector, @Nullable String selector, NotificationOptions options) {
        return new View(Ids.random(8), List.of(new Period(0, group, groupSelector, selector, options)));
    }

    /** This view with one more period, and without those that govern no position above {@code pruned}. */
    public View then(Period next, long pruned) {
        List<Period> kept = new ArrayList<>(periodsAfter(pruned));
        kept.removeIf(period -> period.after() == next.after());
        kept.add(next);
        return new View(key, List.copyOf(kept));
    }

    /** The period in force now. */
    public Period current() {
        return periods.get(periods.size() - 1);
    }

    /** The periods that govern some position above the given one. */
    public List<Period> periodsAfter(long position) {
        int first = periods.size() - 1;
        while (first > 0 && periods.get(first).after() > position) {
            first--;
        }
        return periods.subList(first, periods.size());
    }

    /** The period that governs a position. */
    private Period periodAt(long position) {
        return periodsAfter(position - 1).get(0);
    }

    public Optional<Notification> notificationOf(Entry entry) {
        return notificationOf(entry, Selector.ALL);
    }

    /** What the entry means to a reader who narrows this view by a selector of their own. */
    public Optional<Notification> notificationOf(Entry entry, Selector narrowing) {
        return notificationOf(entry, narrowing, Selector::matches);
    }

    /** The same, for a caller who has a quicker way to tell whether a selector matches the entry's events. */
    public Optional<Notification> notificationOf(
            Entry entry, Selector narrowing, BiPredicate<Selector, CommonBaseEvent> matches) {
        return derive(entry, narrowing, matches).filter(one -> one.skipReason().isEmpty());
    }

    /** What the entry means by the selectors alone, whether or not the options have it sent. */
    public Optional<Notification> unfilteredNotificationOf(Entry entry) {
        return derive(entry, Selector.ALL, Selector::matches);
    }

    private Optional<Notification> derive(
            Entry entry, Selector narrowing, BiPredicate<Selector, CommonBaseEvent> matches) {
        Period period = periodAt(entry.position());
        boolean eventChanged = entry.audience().isEmpty();
        if (!eventChanged && !entry.audience().contains(key)) {
            return Optional.empty();
        }
        Membership membership = eventChanged ? period.membership() : Membership.of(period.group(), null, null);
        // Where no selector was given, a stored event need not even be parsed.
        BiPredicate<Selector, CommonBaseEvent> passes =
                (test, event) -> test.equals(Selector.ALL) || matches.test(test, event);
        return NotificationType.of(
                        entry.before(),
                        entry.after(),
                        event -> passes.test(narrowing, event)
                                && passes.test(membership.groupSelector(), event)
                                && passes.test(membership.selector(), event))
                .map(type -> new Notification(key, type, period.group(), entry, period.options()));
    }
}
