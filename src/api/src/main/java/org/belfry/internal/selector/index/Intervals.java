package org.belfry.internal.selector.index;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.belfry.internal.selector.condition.Atom;
import org.belfry.internal.selector.condition.PathValues;

/**
 * Edges by range: an interval tree laid out in an array. The intervals are sorted by their start, the middle one of a
 * stretch is that stretch's root, and each root knows the furthest end beneath it. Each hit costs a logarithm.
 */
final class Intervals implements TrieNode {
    private static final int START = 0;
    private static final int END = 1;
    private static final int FURTHEST_END = 2;
    private static final int WIDTH = 3;

    private final String path;
    private final double[] bounds;
    private final TrieNode[] targets;

    Intervals(String path, Map<Atom.Range, TrieNode> edges) {
        this.path = path;
        List<Atom.Range> ranges = edges.keySet().stream()
                .sorted(Comparator.comparingDouble(Atom.Range::from))
                .toList();
        bounds = new double[WIDTH * ranges.size()];
        targets = ranges.stream().map(edges::get).toArray(TrieNode[]::new);
        for (int i = 0; i < targets.length; i++) {
            bounds[WIDTH * i + START] = ranges.get(i).from();
            bounds[WIDTH * i + END] = ranges.get(i).to();
        }
        summarize(0, targets.length);
    }

    @Override
    public void visit(TrieWalk walk) {
        PathValues values = walk.eventValues().at(path);
        if (values != null && values.numbers().length > 0) {
            double[] numbers = values.numbers();
            search(0, targets.length, numbers[0], numbers[numbers.length - 1], walk);
        }
    }

    private double summarize(int low, int high) {
        if (low == high) {
            return Double.NEGATIVE_INFINITY;
        }
        int root = (low + high) >>> 1;
        double furthest =
                Math.max(bounds[WIDTH * root + END], Math.max(summarize(low, root), summarize(root + 1, high)));
        bounds[WIDTH * root + FURTHEST_END] = furthest;
        return furthest;
    }

    private void search(int low, int high, double least, double greatest, TrieWalk walk) {
        int root = (low + high) >>> 1;
        if (low == high || bounds[WIDTH * root + FURTHEST_END] < least) {
            return;
        }
        search(low, root, least, greatest, walk);
        if (bounds[WIDTH * root + START] <= greatest) {
            if (bounds[WIDTH * root + END] >= least) {
                targets[root].visit(walk);
            }
            search(root + 1, high, least, greatest, walk);
        }
    }
}
