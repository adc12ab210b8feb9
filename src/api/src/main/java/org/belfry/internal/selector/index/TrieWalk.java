package org.belfry.internal.selector.index;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.belfry.internal.selector.condition.Facts;
import org.belfry.internal.selector.condition.Values;

/** One event's way through the sieve, and the conditions that it has reached. */
final class TrieWalk {
    /** The hashes of more values than this are kept, since many gates may ask for them. */
    private static final int FEW = 8;

    private final Facts facts;
    private final Map<Aspect, int[]> hashes = new HashMap<>();
    private int[] owners = new int[8];
    private int count;

    TrieWalk(Facts facts) {
        this.facts = facts;
    }

    Facts facts() {
        return facts;
    }

    int[] hashes(Aspect aspect, Values values) {
        return values.texts().size() <= FEW
                ? aspect.hashes(values)
                : hashes.computeIfAbsent(aspect, key -> key.hashes(values));
    }

    void reach(int owner) {
        if (count == owners.length) {
            owners = Arrays.copyOf(owners, 2 * count);
        }
        owners[count++] = owner;
    }

    int[] reached() {
        return SortedInts.distinct(Arrays.copyOf(owners, count));
    }
}
