package org.belfry.internal.selector.index;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.belfry.internal.selector.condition.Atom;
import org.belfry.internal.selector.condition.Condition;

/**
 * One way for a condition to hold: atoms that must all pass. A condition that holds passes at least one of its clauses.
 * Leaving an atom out keeps that true, which is how clauses stay few and short.
 *
 * @param conditionIndex the condition's place in the trie's list
 * @param atoms the most selective kinds first, and otherwise by path, so that like clauses begin alike
 */
record DnfClause(int conditionIndex, List<Atom> atoms) {
    private static final int MOST_COMBINATIONS = 32;
    private static final int MOST_ATOMS = 8;
    private static final Comparator<Atom> ORDER =
            Comparator.comparingInt(DnfClause::rank).thenComparing(Atom::path);

    static void addAll(int conditionIndex, Condition condition, List<DnfClause> clauses) {
        for (List<Atom> disjunct : disjuncts(condition)) {
            List<Atom> atoms = new ArrayList<>(disjunct.size());
            Condition.all(disjunct).forEachAtom(atoms::add);
            atoms.sort(ORDER);
            clauses.add(new DnfClause(conditionIndex, atoms.subList(0, Math.min(atoms.size(), MOST_ATOMS))));
        }
    }

    /** The disjunctive normal form, without the factors that would make it too large. */
    private static List<List<Atom>> disjuncts(Condition condition) {
        if (condition instanceof Atom atom) {
            return List.of(List.of(atom));
        }
        if (condition instanceof Condition.Some) {
            List<List<Atom>> disjuncts = new ArrayList<>();
            condition.parts().forEach(part -> disjuncts.addAll(disjuncts(part)));
            return disjuncts;
        }
        List<List<Atom>> disjuncts = List.of(List.of());
        for (Condition part : condition.parts()) {
            List<List<Atom>> factor = disjuncts(part);
            if (disjuncts.size() == 1 || factor.size() == 1 || disjuncts.size() * factor.size() <= MOST_COMBINATIONS) {
                disjuncts = product(disjuncts, factor);
            } else if (factor.size() > disjuncts.size()) {
                disjuncts =
                        factor; // The longer list of alternatives is likelier to be the one that tells groups apart.
            }
        }
        return disjuncts;
    }

    private static List<List<Atom>> product(List<List<Atom>> lefts, List<List<Atom>> rights) {
        List<List<Atom>> product = new ArrayList<>(lefts.size() * rights.size());
        for (List<Atom> left : lefts) {
            for (List<Atom> right : rights) {
                List<Atom> both = new ArrayList<>(left);
                if (left.size() < 2 * MOST_ATOMS) {
                    both.addAll(right);
                }
                product.add(both);
            }
        }
        return product;
    }

    private static int rank(Atom atom) {
        if (atom instanceof Atom.Range range) {
            return Double.isFinite(range.from()) && Double.isFinite(range.to()) ? 2 : 3;
        }
        return atom instanceof Atom.Exists ? 4 : atom instanceof Atom.Prefix ? 1 : 0;
    }
}
