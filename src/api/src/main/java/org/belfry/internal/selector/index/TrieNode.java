package org.belfry.internal.selector.index;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.belfry.internal.selector.condition.PathValues;

/**
 * A node of the {@link ClauseTrie}. In a large index the time goes to fetching memory, so nodes are small and keep their
 * edges in arrays of primitives.
 */
interface TrieNode {
    /** Follows every edge that the event passes, once. */
    void visit(TrieWalk walk);

    /** The end of a clause. */
    record End(int conditionIndex) implements TrieNode {
        @Override
        public void visit(TrieWalk walk) {
            walk.reach(conditionIndex);
        }
    }

    /** Clauses that go on in a few different ways. */
    final class Split implements TrieNode {
        private final TrieNode[] children;

        private Split(List<TrieNode> children) {
            this.children = children.toArray(new TrieNode[0]);
        }

        static TrieNode of(List<TrieNode> children) {
            return children.size() == 1 ? children.get(0) : new Split(children);
        }

        @Override
        public void visit(TrieWalk walk) {
            for (TrieNode child : children) {
                child.visit(walk);
            }
        }
    }

    /** Clauses that go on at many paths, as when each group tests a key of its own. They are looked up by the event's paths. */
    record ByPath(Map<String, TrieNode> children) implements TrieNode {
        @Override
        public void visit(TrieWalk walk) {
            boolean fewerValues = walk.eventValues().paths().size() < children.size();
            for (String path : fewerValues ? walk.eventValues().paths() : children.keySet()) {
                TrieNode child = children.get(path);
                if (child != null) {
                    child.visit(walk);
                }
            }
        }
    }

    /** Edges by hash. The shorter of the event's and the node's sorted hashes is searched for in the longer. */
    final class Lookup implements TrieNode {
        private final LookupKind lookup;
        private final int[] keys;
        private final TrieNode[] targets;

        Lookup(LookupKind lookup, Map<Integer, TrieNode> edges) {
            this.lookup = lookup;
            keys = edges.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
            targets = Arrays.stream(keys).mapToObj(edges::get).toArray(TrieNode[]::new);
        }

        @Override
        public void visit(TrieWalk walk) {
            PathValues values = walk.eventValues().at(lookup.path());
            if (values == null) {
                return;
            }
            int[] hashes = walk.hashes(lookup, values);
            if (hashes.length <= keys.length) {
                for (int hash : hashes) {
                    int edge = Arrays.binarySearch(keys, hash);
                    if (edge >= 0) {
                        targets[edge].visit(walk);
                    }
                }
                return;
            }
            for (int edge = 0; edge < keys.length; edge++) {
                if (Arrays.binarySearch(hashes, keys[edge]) >= 0) {
                    targets[edge].visit(walk);
                }
            }
        }
    }
}
