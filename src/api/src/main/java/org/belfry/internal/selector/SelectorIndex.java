package org.belfry.internal.selector;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.belfry.internal.selector.condition.Condition;
import org.belfry.internal.selector.condition.EventValues;
import org.belfry.internal.selector.index.ClauseTrie;
import org.belfry.internal.selector.index.JsonKeyTree;
import org.belfry.internal.selector.index.PathTree;
import org.belfry.internal.selector.index.TestedPath;
import org.belfry.internal.selector.view.EventNode;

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
    private final PathTree paths;
    private final JsonKeyTree jsonKeys;
    private final ClauseTrie trie;

    private SelectorIndex(Map<T, Selector> entries) {
        keys = new ArrayList<>(entries.keySet());
        selectors = new ArrayList<>(entries.values());
        List<Condition> conditions = selectors.stream().map(Selector::condition).toList();
        Collection<TestedPath> testedPaths = TestedPath.of(conditions);
        paths = PathTree.of(testedPaths);
        jsonKeys = JsonKeyTree.of(testedPaths);
        trie = ClauseTrie.of(conditions);
    }

    /** An index of the map as it is now. */
    public static <T> SelectorIndex<T> of(Map<T, Selector> selectors) {
        return new SelectorIndex<>(selectors);
    }

    /** The keys whose selectors match, in the order of the map. */
    public List<T> matching(CommonBaseEvent event) {
        EventNode view = EventNode.of(Events.tree(event));
        return matching(paths.read(view), () -> view);
    }

    /**
     * The same for an event as {@link CommonBaseEvent#toJson} wrote it. The text is trusted, and is parsed into a tree
     * only if the values at the tested paths do not settle the answer.
     */
    public List<T> matching(String json) {
        EventValues eventValues = jsonKeys.scan(json);
        return eventValues == null
                ? matching(Events.stored(json))
                : matching(eventValues, () -> EventNode.of(Events.tree(Events.stored(json))));
    }

    private List<T> matching(EventValues eventValues, Supplier<EventNode> parse) {
        List<T> matches = new ArrayList<>();
        EventNode view = null;
        for (int candidate : trie.candidates(eventValues)) {
            Selector selector = selectors.get(candidate);
            if (!selector.condition().holds(eventValues)) {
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
