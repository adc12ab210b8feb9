package org.belfry.internal.selector.condition;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A formula of atoms that is true of every event that a selector matches. Whatever atoms cannot say is {@link Unknown},
 * and a formula without that is true of the matching events only.
 */
public sealed interface Condition permits Atom, Condition.All, Condition.Some, Condition.Unknown {
    /** Whether an event with these values may match. */
    boolean holds(EventValues eventValues);

    /** The conditions that this one joins. */
    default List<Condition> parts() {
        return List.of();
    }

    /** Whether an event for which this holds is sure to match. */
    default boolean isExact() {
        return !(this instanceof Unknown) && parts().stream().allMatch(Condition::isExact);
    }

    /** Visits the atoms at any depth. */
    default void forEachAtom(Consumer<Atom> action) {
        if (this instanceof Atom atom) {
            action.accept(atom);
        }
        parts().forEach(part -> part.forEachAtom(action));
    }

    /** The conjunction, flattened, and with the ranges on each path merged into one. */
    static Condition all(List<? extends Condition> conditions) {
        List<Condition> parts = new ArrayList<>();
        Map<String, Atom.Range> ranges = new LinkedHashMap<>();
        for (Condition condition : conditions) {
            for (Condition part : condition instanceof All ? condition.parts() : List.of(condition)) {
                if (part instanceof Atom.Range range) {
                    ranges.merge(range.path(), range, Atom.Range::and);
                } else {
                    parts.add(part);
                }
            }
        }
        parts.addAll(ranges.values());
        return parts.size() == 1 ? parts.get(0) : new All(List.copyOf(parts));
    }

    /** Every part holds, which is so when there are none. */
    record All(List<Condition> parts) implements Condition {
        @Override
        public boolean holds(EventValues eventValues) {
            for (Condition part : parts) {
                if (!part.holds(eventValues)) {
                    return false;
                }
            }
            return true;
        }
    }

    /** At least one part holds. */
    record Some(List<Condition> parts) implements Condition {
        @Override
        public boolean holds(EventValues eventValues) {
            for (Condition part : parts) {
                if (part.holds(eventValues)) {
                    return true;
                }
            }
            return false;
        }
    }

    /** Stands for a part of the selector that only evaluation can decide. */
    enum Unknown implements Condition {
        UNKNOWN;

        @Override
        public boolean holds(EventValues eventValues) {
            return true;
        }
    }
}
