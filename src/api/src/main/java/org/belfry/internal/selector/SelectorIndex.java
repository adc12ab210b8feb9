package org.belfry.internal.selector;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.belfry.internal.selector.condition.Condition;
import org.belfry.internal.selector.condition.Facts;
import org.belfry.internal.selector.index.ClauseTrie;
import org.belfry.internal.selector.index.Keys;
import org.belfry.internal.selector.index.Paths;
import org.belfry.internal.selector.index.Probe;
import org.belfry.internal.selector.view.Node;

/**
 * Matches an event against many selectors at a cost that follows the matches and not the number of selectors. It is
 * immutable, and always answers as {@link Selector#matches} would.
 *
 * <p>It reads the values at the paths that any selector tests, and a {@link ClauseTrie} finds the few selectors that those
 * values could satisfy. The values alone decide most of them. The rest, among them every selector with no simple term,
 * are evaluated on one shared view of the event.
 *
 * @param <T> what a selector stands for, such as a group
 */
public final class SelectorIndex<T> {
    private final List<T> keys;
    private final List<Selector> selectors;
    private final Paths paths;
    private final Keys jsonKeys;
    private final ClauseTrie sieve;

    private SelectorIndex(Map<T, Selector> entries) {
        keys = new ArrayList<>(entries.keySet());
        selectors = new ArrayList<>(entries.values());
        List<Condition> conditions = selectors.stream().map(Selector::condition).toList();
        Collection<Probe> probes = Probe.of(conditions);
        paths = Paths.of(probes);
        jsonKeys = Keys.of(probes);
        sieve = ClauseTrie.of(conditions);
    }

    /** An index of the map as it is now. */
    public static <T> SelectorIndex<T> of(Map<T, Selector> selectors) {
        return new SelectorIndex<>(selectors);
    }

    /** The keys whose selectors match, in the order of the map. */
    public List<T> matching(CommonBaseEvent event) {
        Node view = Node.of(Events.tree(event));
        return matching(paths.read(view), () -> view);
    }

    /**
     * The same for an event as {@link CommonBaseEvent#toJson} wrote it. The text is trusted, and is parsed into a tree
     * only if the values at the tested paths do not settle the answer.
     */
    public List<T> matching(String json) {
        Facts facts = jsonKeys.scan(json);
        return facts == null
                ? matching(Events.stored(json))
                : matching(facts, () -> Node.of(Events.tree(Events.stored(json))));
    }

    private List<T> matching(Facts facts, Supplier<Node> parse) {
        List<T> matches = new ArrayList<>();
        Node view = null;
        for (int candidate : sieve.candidates(facts)) {
            Selector selector = selectors.get(candidate);
            if (!selector.condition().holds(facts)) {
                continue;
            }
            if (!selector.isExact()) {
                view = view == null ? parse.get() : view;
                if (!selector.matches(view)) {
                    continue;
                }
            }
            matches.add(keys.get(candidate));
        }
        return matches;
    }
}
