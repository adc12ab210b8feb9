package org.belfry.service.routing.reconcile;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.belfry.internal.change.NotificationType;
import org.belfry.service.routing.journal.Membership;
import org.belfry.service.routing.journal.NotificationOptions;
import org.belfry.service.routing.journal.View;
import org.jspecify.annotations.Nullable;

/** A change to an owner's groups and subscriptions. It takes effect just after {@link #position} in the journal. */
public final class RuleChange {
    private final long position;
    private final long pruned;
    private final long version;
    private final Map<String, Transition> transitions = new LinkedHashMap<>();

    /** What a view's followers hold, and what they are to hold. Null stands for no event at all. */
    record Transition(
            String group,
            @Nullable Membership from,
            @Nullable Membership to) {}

    RuleChange(long position, long pruned, long version) {
        this.position = position;
        this.pruned = pruned;
        this.version = version;
    }

    public long position() {
        return position;
    }

    /** The version that the owner's rules have with this change. */
    public long version() {
        return version;
    }

    /** The view with these selectors from here on. Its followers get a CREATE or REMOVE for each event that enters or leaves. */
    public View reselect(View view, String group, @Nullable String groupSelector, @Nullable String selector) {
        return reselect(view, group, groupSelector, selector, view.current().options());
    }

    /** The same, with other options from here on. They apply to those CREATEs and REMOVEs too. */
    public View reselect(
            View view,
            String group,
            @Nullable String groupSelector,
            @Nullable String selector,
            NotificationOptions options) {
        View.Period now = view.current();
        boolean same = Objects.equals(now.groupSelector(), groupSelector) && Objects.equals(now.selector(), selector);
        if (same && now.group().equals(group) && now.options().equals(options)) {
            return view;
        }
        View.Period next = new View.Period(position, group, groupSelector, selector, options);
        if (!same) {
            transitions.put(view.key(), new Transition(group, now.membership(), next.membership()));
        }
        return view.then(next, pruned);
    }

    /** The view's followers get a CREATE for each present member, unless its options leave CREATEs out. */
    public void backfill(View view) {
        if (view.current().options().sends(NotificationType.CREATE)) {
            transitions.put(
                    view.key(),
                    new Transition(view.current().group(), null, view.current().membership()));
        }
    }

    /** The view with no members from here on. Its followers get a REMOVE for each present one. */
    public View empty(View view) {
        transitions.put(
                view.key(),
                new Transition(view.current().group(), view.current().membership(), null));
        return view.then(new View.Period(position, view.current().group(), "false()", null), pruned);
    }

    /** The transitions by view key, in parts of at most this size. Those of one group stay together, however many. */
    List<Map<String, Transition>> transitions(int partSize) {
        Map<String, Map<String, Transition>> byGroup = new LinkedHashMap<>();
        transitions.forEach(
                (key, transition) -> byGroup.computeIfAbsent(transition.group(), group -> new LinkedHashMap<>())
                        .put(key, transition));
        Deque<Map<String, Transition>> parts = new ArrayDeque<>();
        for (Map<String, Transition> ofGroup : byGroup.values()) {
            if (parts.isEmpty() || parts.getLast().size() + ofGroup.size() > partSize) {
                parts.add(ofGroup);
            } else {
                parts.getLast().putAll(ofGroup);
            }
        }
        return List.copyOf(parts);
    }
}
