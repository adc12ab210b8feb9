package org.belfry.test;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.change.NotificationType;
import org.belfry.internal.selector.Selector;
import org.jspecify.annotations.Nullable;

/** The committed events, and the groups that hear of their changes. */
final class Store {
    private static final String ALL = "all";

    private final Map<String, CommonBaseEvent> events = new LinkedHashMap<>();
    private final Map<String, Group> groups = new HashMap<>(Map.of(ALL, new Group(Selector.ALL, new Port(ALL))));

    private record Group(Selector selector, Port port) {}

    /** A selector that a user has given. No text, or blank text, selects everything. */
    static Selector selector(@Nullable String text) {
        return text == null || text.isBlank()
                ? Selector.ALL
                : Selector.parse(text).checked();
    }

    synchronized Optional<CommonBaseEvent> get(String id) {
        return Optional.ofNullable(events.get(id));
    }

    /** A copy, by id. */
    synchronized Map<String, CommonBaseEvent> events() {
        return new HashMap<>(events);
    }

    synchronized void commit(List<Change> changes) {
        for (Change change : changes) {
            events.compute(change.id(), (id, before) -> change.after());
            if (change.notifying()) {
                groups.values()
                        .forEach(group -> NotificationType.of(
                                        change.before(), change.after(), group.selector()::matches)
                                .ifPresent(type -> group.port().add(type, change.latest(), change.revision())));
            }
        }
    }

    synchronized void putGroup(String name, @Nullable String text) {
        Selector selector = selector(text);
        if (name.equals(ALL) && !selector.equals(Selector.ALL)) {
            throw new BelfryException(Reason.CONFLICT, "The group 'all' holds every event, and takes no selector");
        }
        Group old = groups.get(name);
        groups.put(name, new Group(selector, old == null ? new Port(name) : old.port()));
        if (old != null) {
            // Here the selector changes and the event does not, so a member that stays has nothing to tell.
            events.values()
                    .forEach(event -> NotificationType.of(old.selector(), selector, test -> test.matches(event))
                            .filter(type -> type != NotificationType.UPDATE)
                            .ifPresent(type -> old.port().add(type, event, event.getRevision())));
        }
    }

    Selector selectorOf(String group) {
        return group(group).selector();
    }

    Port port(String group) {
        return group(group).port();
    }

    private synchronized Group group(String name) {
        Group group = groups.get(name);
        if (group == null) {
            throw new BelfryException(Reason.NOT_FOUND, "There is no group '" + name + "'");
        }
        return group;
    }
}
