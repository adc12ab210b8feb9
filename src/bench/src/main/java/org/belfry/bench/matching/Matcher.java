package org.belfry.bench.matching;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.belfry.internal.selector.Selector;
import org.belfry.internal.selector.SelectorIndex;

/** A candidate, set up with its groups and with the events in the form that it starts from. */
@FunctionalInterface
interface Matcher {
    /** The numbers of the groups that an event is in, in any order. */
    List<Integer> groupsOf(int event) throws Exception;

    static SelectorIndex<Integer> index(List<String> selectors) {
        Map<Integer, Selector> numbered = new LinkedHashMap<>();
        selectors.forEach(selector -> numbered.put(numbered.size(), Selector.parse(selector)));
        return SelectorIndex.of(numbered);
    }
}
