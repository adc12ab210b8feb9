package org.belfry.service.routing.relay;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.selector.Selector;
import org.belfry.internal.selector.SelectorIndex;
import org.belfry.service.routing.journal.Checkpoint;
import org.belfry.service.routing.journal.Entry;
import org.belfry.service.routing.journal.Membership;
import org.belfry.service.routing.journal.Notification;
import org.belfry.service.routing.journal.View;
import org.jspecify.annotations.Nullable;

/** An owner's routes. One index look-up for each event answers all their selectors, and finds the routes it concerns. */
final class Routes {
    private static final Duration SLOW = Duration.ofSeconds(1);

    private final List<Route> routes;
    private final Map<String, Integer> byViewKey = new HashMap<>();
    private final Map<Long, Route> bySubscription = new HashMap<>();
    private final Map<Selector, List<Integer>> byNarrowest = new HashMap<>();
    private final Map<Selector, Selector> selectors = new HashMap<>();
    private final SelectorIndex<Selector> index;

    /** Matching one entry can outlast its transaction. The next try must not begin it again, or none would succeed. */
    private volatile @Nullable Matched lastSlow;

    private record Matched(Checkpoint entry, Map<Route, Notification> notifications) {}

    /** Routes for the entries above a position. */
    Routes(List<Route> routes, long after) {
        this.routes = routes;
        for (int place = 0; place < routes.size(); place++) {
            View view = routes.get(place).view();
            byViewKey.put(view.key(), place);
            bySubscription.put(routes.get(place).subscription(), routes.get(place));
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

    boolean isEmpty() {
        return routes.isEmpty();
    }

    Optional<Route> ofSubscription(long id) {
        return Optional.ofNullable(bySubscription.get(id));
    }

    /** The order in which the routes were given. */
    Comparator<Route> order() {
        return Comparator.comparing(
                route -> Objects.requireNonNull(byViewKey.get(route.view().key())));
    }

    /** What an entry means to each route that it concerns. */
    Map<Route, Notification> notificationsOf(Entry entry) {
        Matched known = lastSlow;
        if (known != null && known.entry().equals(entry.checkpoint())) {
            return known.notifications();
        }
        long started = System.nanoTime();
        IdentityHashMap<CommonBaseEvent, Set<Selector>> matched = new IdentityHashMap<>(2);
        BitSet places = candidates(entry, matched);
        IdentityHashMap<Route, Notification> found = new IdentityHashMap<>(places.cardinality());
        for (int place = places.nextSetBit(0); place >= 0; place = places.nextSetBit(place + 1)) {
            Route route = routes.get(place);
            route.notificationOf(
                            entry, (selector, event) -> matching(event, matched).contains(selector))
                    .ifPresent(one -> found.put(route, one));
        }
        if (System.nanoTime() - started > SLOW.toNanos()) {
            lastSlow = new Matched(entry.checkpoint(), found);
        }
        return found;
    }

    private BitSet candidates(Entry entry, IdentityHashMap<CommonBaseEvent, Set<Selector>> matched) {
        BitSet places = new BitSet();
        if (entry.audience().isEmpty()) {
            byNarrowest.getOrDefault(Selector.ALL, List.of()).forEach(places::set);
            Stream.concat(Stream.ofNullable(entry.before()), Stream.ofNullable(entry.after()))
                    .flatMap(event -> matching(event, matched).stream())
                    .forEach(selector ->
                            byNarrowest.getOrDefault(selector, List.of()).forEach(places::set));
        } else {
            entry.audience().stream()
                    .flatMap(key -> Stream.ofNullable(byViewKey.get(key)))
                    .forEach(places::set);
        }
        return places;
    }

    private Set<Selector> matching(CommonBaseEvent event, IdentityHashMap<CommonBaseEvent, Set<Selector>> matched) {
        return selectors.isEmpty()
                ? Set.of()
                : matched.computeIfAbsent(event, key -> Set.copyOf(index.matching(key.toJson())));
    }
}
