package org.belfry.internal.selector.index;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.belfry.internal.selector.condition.Atom;
import org.belfry.internal.selector.condition.Condition;

/**
 * A simple path that some selector tests.
 *
 * @param needsText false if all that is asked is whether something is there, which spares joining an object's texts
 */
public record TestedPath(String path, boolean needsText) {
    /** One for each path in the conditions. */
    public static Collection<TestedPath> of(List<Condition> conditions) {
        Map<String, TestedPath> testedPaths = new HashMap<>();
        for (Condition condition : conditions) {
            condition.forEachAtom(atom -> testedPaths.merge(
                    atom.path(),
                    new TestedPath(atom.path(), !(atom instanceof Atom.Exists)),
                    (known, other) -> known.needsText ? known : other));
        }
        return testedPaths.values();
    }

    List<String> names() {
        return List.of(path.split("/", -1));
    }
}
