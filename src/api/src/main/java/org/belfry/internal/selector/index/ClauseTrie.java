package org.belfry.internal.selector.index;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.belfry.internal.selector.condition.Atom;
import org.belfry.internal.selector.condition.Condition;
import org.belfry.internal.selector.condition.EventValues;

/**
 * A trie of clauses whose edges are atoms. An event follows only the edges that its values pass, and finds them by
 * look-up and not by trial. So it never meets a clause whose first atoms it fails, and ten thousand clauses that share
 * a first atom are told apart by their second.
 */
public final class ClauseTrie {
    /** Up to this many paths at one node are tried in turn. */
    private static final int FEW_PATHS = 16;

    /** One instance of each, which then stays in the processor's cache. */
    private final Map<LookupKind, LookupKind> lookups = new HashMap<>();

    private final TrieNode root;

    private ClauseTrie(List<DnfClause> clauses) {
        root = node(clauses, 0);
    }

    /** A trie of conditions, each known by its place in the list. */
    public static ClauseTrie of(List<Condition> conditions) {
        List<DnfClause> clauses = new ArrayList<>(conditions.size());
        for (int i = 0; i < conditions.size(); i++) {
            DnfClause.addAll(i, conditions.get(i), clauses);
        }
        return new ClauseTrie(clauses);
    }

    /** The places, in order, of every condition that holds and of few others. */
    public int[] candidates(EventValues eventValues) {
        TrieWalk walk = new TrieWalk(eventValues);
        root.visit(walk);
        return walk.reached();
    }

    /** The node for clauses that agree in their atoms before the given one. */
    private TrieNode node(List<DnfClause> clauses, int depth) {
        List<TrieNode> children = new ArrayList<>();
        Map<LookupKind, List<DnfClause>> byLookup = new HashMap<>();
        for (DnfClause clause : clauses) {
            if (depth == clause.atoms().size()) {
                children.add(new TrieNode.End(clause.conditionIndex()));
            } else {
                LookupKind lookup =
                        lookups.computeIfAbsent(LookupKind.of(clause.atoms().get(depth)), Function.identity());
                add(byLookup, lookup, clause);
            }
        }
        Map<String, List<TrieNode>> byPath = new HashMap<>();
        byLookup.forEach((lookup, rest) -> add(byPath, lookup.path(), branch(lookup, rest, depth)));
        if (byPath.size() <= FEW_PATHS) {
            byPath.values().forEach(children::addAll);
        } else {
            children.add(new TrieNode.ByPath(mapValues(byPath, TrieNode.Split::of)));
        }
        return TrieNode.Split.of(children);
    }

    private TrieNode branch(LookupKind lookup, List<DnfClause> clauses, int depth) {
        return lookup.length() == LookupKind.RANGE
                ? new Intervals(lookup.path(), edges(clauses, depth, Atom.Range.class::cast))
                : new TrieNode.Lookup(lookup, edges(clauses, depth, LookupKind::hash));
    }

    private <K> Map<K, TrieNode> edges(List<DnfClause> clauses, int depth, Function<Atom, K> key) {
        Map<K, List<DnfClause>> byKey = new HashMap<>();
        clauses.forEach(clause -> add(byKey, key.apply(clause.atoms().get(depth)), clause));
        return mapValues(byKey, rest -> node(rest, depth + 1));
    }

    private static <K, V> void add(Map<K, List<V>> lists, K key, V value) {
        lists.computeIfAbsent(key, absent -> new ArrayList<>(2)).add(value);
    }

    private static <K, V> Map<K, TrieNode> mapValues(Map<K, V> map, Function<V, TrieNode> child) {
        Map<K, TrieNode> children = new HashMap<>();
        map.forEach((key, value) -> children.put(key, child.apply(value)));
        return children;
    }
}
