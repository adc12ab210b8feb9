package org.belfry.internal.selector.index;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.belfry.internal.selector.condition.Values;

/**
 * A node of the {@link ClauseTrie}. In a large index the time goes to fetching memory, so gates are small and keep their
 * edges in arrays of primitives.
 */
interface TrieNode {
    /** Takes the event on through every edge that it passes, once. */
    void admit(TrieWalk passage);

    /** The end of a clause. */
    record End(int owner) implements TrieNode {
        @Override
        public void admit(TrieWalk passage) {
            passage.reach(owner);
        }
    }

    /** Clauses that go on in a few different ways. */
    final class Split implements TrieNode {
        private final TrieNode[] gates;

        private Split(List<TrieNode> gates) {
            this.gates = gates.toArray(new TrieNode[0]);
        }

        static TrieNode of(List<TrieNode> gates) {
            return gates.size() == 1 ? gates.get(0) : new Split(gates);
        }

        @Override
        public void admit(TrieWalk passage) {
            for (TrieNode gate : gates) {
                gate.admit(passage);
            }
        }
    }

    /** Clauses that go on at many paths, as when each group tests a key of its own. The event's paths lead the way. */
    record ByPath(Map<String, TrieNode> gates) implements TrieNode {
        @Override
        public void admit(TrieWalk passage) {
            boolean fewerFacts = passage.facts().paths().size() < gates.size();
            for (String path : fewerFacts ? passage.facts().paths() : gates.keySet()) {
                TrieNode gate = gates.get(path);
                if (gate != null) {
                    gate.admit(passage);
                }
            }
        }
    }

    /** Edges by hash. The shorter of the event's and the gate's sorted hashes is searched for in the longer. */
    final class Lookup implements TrieNode {
        private final Aspect aspect;
        private final int[] keys;
        private final TrieNode[] targets;

        Lookup(Aspect aspect, Map<Integer, TrieNode> edges) {
            this.aspect = aspect;
            keys = edges.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
            targets = Arrays.stream(keys).mapToObj(edges::get).toArray(TrieNode[]::new);
        }

        @Override
        public void admit(TrieWalk passage) {
            Values values = passage.facts().at(aspect.path());
            if (values == null) {
                return;
            }
            int[] hashes = passage.hashes(aspect, values);
            if (hashes.length <= keys.length) {
                for (int hash : hashes) {
                    int edge = Arrays.binarySearch(keys, hash);
                    if (edge >= 0) {
                        targets[edge].admit(passage);
                    }
                }
                return;
            }
            for (int edge = 0; edge < keys.length; edge++) {
                if (Arrays.binarySearch(hashes, keys[edge]) >= 0) {
                    targets[edge].admit(passage);
                }
            }
        }
    }
}
