package org.belfry.service.routing.relay;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.selector.Selector;
import org.belfry.internal.selector.SelectorIndex;
import org.belfry.service.routing.journal.Entry;
import org.belfry.service.routing.journal.Membership;
import org.belfry.service.routing.journal.Notification;
import org.belfry.service.routing.journal.View;

/** An owner's routes. One index look-up for each event answers all their selectors, and finds the routes it concerns. */
final class Routes {
    private final List<Route> routes;
    private final Map<String, Integer> byViewKey = new HashMap<>();
    private final Map<Selector, List<Integer>> byNarrowest = new HashMap<>();
    private final Map<Selector, Selector> selectors = new HashMap<>();
    private final SelectorIndex<Selector> index;

    /** Routes for the entries above a position. */
    Routes(List<Route> routes, long after) {
        this.routes = routes;
        for (int place = 0; place < routes.size(); place++) {
            View view = routes.get(place).view();
            byViewKey.put(view.key(), place);
            for (View.Period period : view.periodsAfter(after)) {
                Membership membership = period.membership();
                byNarrowest
                        .computeIfAbsent(membership.narrowest(), key -> new ArrayList<>())
                        .add(place);
                membership.selectors().forEach(selector -> selectors.put(selector, selector));
            }
        }
        selectors.remove(Selector.ALL);
        index = SelectorIndex.of(selectors);
    }

    Optional<Route> ofSubscription(long id) {
        return routes.stream().filter(route -> route.subscription() == id).findFirst();
    }

    /** Each route that has notifications among the entries, with them in order. */
    Map<Route, List<Notification>> sort(List<Entry> entries) {
        Map<Integer, List<Notification>> sorted = new TreeMap<>();
        for (Entry entry : entries) {
            IdentityHashMap<CommonBaseEvent, Set<Selector>> matched = new IdentityHashMap<>(2);
            for (int place : candidates(entry, matched)) {
                routes.get(place)
                        .notificationOf(
                                entry,
                                (selector, event) -> matching(event, matched).contains(selector))
                        .ifPresent(one -> sorted.computeIfAbsent(place, key -> new ArrayList<>())
                                .add(one));
            }
        }
        Map<Route, List<Notification>> byRoute = new LinkedHashMap<>();
        sorted.forEach((place, notifications) -> byRoute.put(routes.get(place), notifications));
        return byRoute;
    }

    private Set<Integer> candidates(Entry entry, IdentityHashMap<CommonBaseEvent, Set<Selector>> matched) {
        Set<Integer> places = new TreeSet<>();
        if (entry.audience().isEmpty()) {
            places.addAll(byNarrowest.getOrDefault(Selector.ALL, List.of()));
            Stream.concat(Stream.ofNullable(entry.before()), Stream.ofNullable(entry.after()))
                    .flatMap(event -> matching(event, matched).stream())
                    .forEach(selector -> places.addAll(byNarrowest.getOrDefault(selector, List.of())));
        } else {
            entry.audience().stream()
                    .flatMap(key -> Stream.ofNullable(byViewKey.get(key)))
                    .forEach(places::add);
        }
        return places;
    }

    private Set<Selector> matching(CommonBaseEvent event, IdentityHashMap<CommonBaseEvent, Set<Selector>> matched) {
        return selectors.isEmpty()
                ? Set.of()
                : matched.computeIfAbsent(event, key -> Set.copyOf(index.matching(key.toJson())));
    }
}
