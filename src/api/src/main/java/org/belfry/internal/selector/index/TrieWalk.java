package org.belfry.internal.selector.index;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.belfry.internal.selector.condition.EventValues;
import org.belfry.internal.selector.condition.PathValues;

/** One event's walk through the trie, and the conditions that it has reached. */
final class TrieWalk {
    /** The hashes of more values than this are kept, since many nodes may ask for them. */
    private static final int FEW = 8;

    private final EventValues eventValues;
    private final Map<LookupKind, int[]> hashes = new HashMap<>();
    private int[] reached = new int[8];
    private int count;

    TrieWalk(EventValues eventValues) {
        this.eventValues = eventValues;
    }

    EventValues eventValues() {
        return eventValues;
    }

    int[] hashes(LookupKind lookup, PathValues values) {
        return values.texts().size() <= FEW
                ? lookup.hashes(values)
                : hashes.computeIfAbsent(lookup, key -> key.hashes(values));
    }

    void reach(int conditionIndex) {
        if (count == reached.length) {
            reached = Arrays.copyOf(reached, 2 * count);
        }
        reached[count++] = conditionIndex;
    }

    int[] reached() {
        return SortedInts.distinct(Arrays.copyOf(reached, count));
    }
}
