package org.belfry.internal.selector.index;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.belfry.internal.selector.condition.Atom;
import org.belfry.internal.selector.condition.Condition;
import org.belfry.internal.selector.condition.Facts;

/**
 * A trie of clauses whose edges are atoms. An event follows only the edges that its values pass, and finds them by
 * look-up and not by trial. So it never meets a clause whose first atoms it fails, and ten thousand clauses that share
 * a first atom are told apart by their second.
 */
public final class ClauseTrie {
    /** Up to this many paths at one node are tried in turn. */
    private static final int FEW_PATHS = 16;

    /** One instance of each, which then stays in the processor's cache. */
    private final Map<Aspect, Aspect> aspects = new HashMap<>();

    private final TrieNode root;

    private ClauseTrie(List<Clause> clauses) {
        root = node(clauses, 0);
    }

    /** A sieve of conditions, each known by its place in the list. */
    public static ClauseTrie of(List<Condition> conditions) {
        List<Clause> clauses = new ArrayList<>(conditions.size());
        for (int i = 0; i < conditions.size(); i++) {
            Clause.addAll(i, conditions.get(i), clauses);
        }
        return new ClauseTrie(clauses);
    }

    /** The places, in order, of every condition that holds and of few others. */
    public int[] candidates(Facts facts) {
        TrieWalk passage = new TrieWalk(facts);
        root.admit(passage);
        return passage.reached();
    }

    /** The node for clauses that agree in their atoms before the given one. */
    private TrieNode node(List<Clause> clauses, int depth) {
        List<TrieNode> gates = new ArrayList<>();
        Map<Aspect, List<Clause>> byAspect = new HashMap<>();
        for (Clause clause : clauses) {
            if (depth == clause.atoms().size()) {
                gates.add(new TrieNode.End(clause.owner()));
            } else {
                Aspect aspect = aspects.computeIfAbsent(Aspect.of(clause.atoms().get(depth)), Function.identity());
                add(byAspect, aspect, clause);
            }
        }
        Map<String, List<TrieNode>> byPath = new HashMap<>();
        byAspect.forEach((aspect, rest) -> add(byPath, aspect.path(), fork(aspect, rest, depth)));
        if (byPath.size() <= FEW_PATHS) {
            byPath.values().forEach(gates::addAll);
        } else {
            gates.add(new TrieNode.ByPath(mapValues(byPath, TrieNode.Split::of)));
        }
        return TrieNode.Split.of(gates);
    }

    private TrieNode fork(Aspect aspect, List<Clause> clauses, int depth) {
        return aspect.length() == Aspect.RANGE
                ? new Intervals(aspect.path(), edges(clauses, depth, Atom.Range.class::cast))
                : new TrieNode.Lookup(aspect, edges(clauses, depth, Aspect::hash));
    }

    private <K> Map<K, TrieNode> edges(List<Clause> clauses, int depth, Function<Atom, K> key) {
        Map<K, List<Clause>> byKey = new HashMap<>();
        clauses.forEach(clause -> add(byKey, key.apply(clause.atoms().get(depth)), clause));
        return mapValues(byKey, rest -> node(rest, depth + 1));
    }

    private static <K, V> void add(Map<K, List<V>> lists, K key, V value) {
        lists.computeIfAbsent(key, absent -> new ArrayList<>(2)).add(value);
    }

    private static <K, V> Map<K, TrieNode> mapValues(Map<K, V> map, Function<V, TrieNode> gate) {
        Map<K, TrieNode> gates = new HashMap<>();
        map.forEach((key, value) -> gates.put(key, gate.apply(value)));
        return gates;
    }
}
